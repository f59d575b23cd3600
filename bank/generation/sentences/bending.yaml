profile:
  en: >
    The section is an {{profile.value}} throughout, bent about its strong axis, with an elastic
    section modulus {{W}}.
  es: >
    La sección es constante, un {{profile.value}} flectado respecto a su eje fuerte, con módulo
    resistente {{W}}.
section-signs:
  en: >
    The shear force is positive when the forces on the part to the left of K add up to an upward one,
    and the bending moment when it stretches the underside.
  es: >
    El cortante es positivo si las fuerzas sobre la parte que queda a la izquierda de K dan resultante
    hacia arriba, y el momento flector, si tracciona la cara inferior.
bending-only:
  en: Count only the strain due to bending.
  es: Considera solo la deformación por flexión.
shear-at-K: {en: "Shear force at K, with its sign.", es: "Esfuerzo cortante en K, con su signo."}
moment-at-K: {en: "Bending moment at K, with its sign.", es: "Momento flector en K, con su signo."}
greatest-stress:
  en: Greatest normal stress due to bending.
  es: Tensión normal máxima debida a la flexión.
