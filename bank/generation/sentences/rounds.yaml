solid:
  en: The section is a solid circle of diameter {{d}}.
  es: La sección es circular maciza, de diámetro {{d}}.
tube:
  en: The section is a tube, with diameters {{d}} outside and {{d_i}} inside.
  es: La sección es tubular, de diámetros exterior {{d}} e interior {{d_i}}.
neglect:
  en: Neglect self-weight, and the stresses due to axial and shear forces.
  es: Desprecia el peso propio y las tensiones debidas al axil y al cortante.
greatest-equivalent-stress:
  en: Greatest von Mises stress among all sections.
  es: Tensión de von Mises máxima entre todas las secciones.
polar-for-bending:
  en: Check your section constants. Bending takes $I$ and torsion takes $J$, which is twice as large.
  es: Revisa las constantes de la sección. En flexión se usa $I$, y en torsión $J$, que es el doble.
