blank: {}
bent:
  structure:
    nodes: {A: 0, B: a, C: [a, 0, b]}
    members: [AB, BC]
    section: {round: d}
    E: E
    G: G
    supports: {A: clamp}
    loads: [{at: C, Fy: -P}]
skew:
  structure:
    nodes:
      A: 0
      B: a
      C: [a + b*cos(alpha), 0, b*sin(alpha)]
      D: [a + b*cos(alpha), -c, b*sin(alpha)]
    members: {AB, BC, CD: {tie: t**2, short_by: e}}
    section: {round: d}
    E: E
    G: G
    supports: {A: clamp, B: prop, D: pin}
sprung:
  structure:
    nodes: {A: 0, B: a, C: [a, 0, b], D: [a, 0, -c], F: [a + c, 0, b]}
    members: {AB, BC, BD, CF: {hinge: C}}
    section: {tube: [D, d]}
    E: E
    G: G
    supports: {A: clamp, F: {type: prop, hold: [uz, rx]}}
    springs: {M: {at: D, side: +y, k: k, short_by: e}}
    stops: {stop: {at: C, side: -y, gap: t}}
    loads: [{on: CF, qy: -q}]
beam:
  structure:
    nodes: {A: 0, B: a, C: a + b}
    members: [AB, BC]
    section: {rectangle: [d, D]}
    E: E
    supports: {A: pin, B: prop}
    loads: [{on: AB, qy: -q}]
portal:
  structure:
    nodes: {A: 0, B: [0, b], C: [a, b], D: [a + c, 0]}
    members: [AB, BC, CD]
    section: {round: d}
    E: E
    G: G
    supports: {A: clamp, D: pin}
    loads: [{at: B, Fx: P}, {at: C, Mz: T}, {on: BC, qy: [0, -q]}]
  figure: {view: side}
coaxial:
  structure:
    nodes: {A: 0, C: a, B: a + b}
    members:
      AC: {round: d}
      CB: {round: d}
      tube: {from: A, to: B, thin_tube: [D, t], G: G/2}
    G: G
    discs: B
    supports: {A: clamp}
    loads: [{at: B, Mx: T}]
coupled:
  structure:
    nodes: {A: 0, B: a, C: a, F: a + b}
    members: {AB: {round: d}, CF: {round: D}}
    G: G
    supports: {A: clamp, F: {type: clamp, free: rx}}
    springs: {spring: {at: F, about: x, k: k*a**2}}
    couplings: {joint: {between: [B, C], play: alpha}}
    cases: {left: [{at: B, Mx: T}], right: [{at: C, Mx: -2*T}]}
twisted:
  structure:
    nodes: {A: 0, B: a}
    members: AB
    section: {round: d}
    G: G
    supports: {A: clamp, B: clamp}
    loads: [{on: AB, torque: P}]
hoist:
  structure:
    nodes: {A: 0, B: a, C: a + b}
    members: [AB, BC]
    section: {round: d}
    supports: {A: {type: bearing, hold: ux}, C: bearing}
    pulleys: {B: {radius: c}}
    loads: [{at: A, Mx: -P*c, label: T}, {at: B, rim: +z, Fy: -P}]
  figure: {motor: A}
crank:
  structure:
    nodes: {A: 0, B: a, C: [a, 0, -b]}
    members: {AB: {round: d}, BC: rigid}
    supports: {A: clamp}
    loads: [{at: C, Fy: -P, Fx: 2*P}]
    points: {H: {on: AB, y: d/2}}
plate:
  figure:
    plates: [{corners: [[0, 0], [a + b, 0], [a + b, a/4], [0, a/4]]}]
    bolts: [{at: [a/4, a/8], label: 1}]
    beds: [{from: [0, 0], to: [a + b, 0], label: k}]
    arrows:
      - {at: [a + b, a/8], force: +x, label: P}
      - {at: [0, a/4], to: [a, a/4], force: -y, varying: true, label: p(x)}
    dimensions: [{from: [0, 0], to: [a + b, 0]}]
overhang:
  structure:
    plane: true
    nodes: {A: 0, B: a + b + c, C: a + b + c + b}
    members: AC
    section: {tee: {h: D, b: d, tw: t, tf: 2*t}}
    E: E
    supports: {A: pin, B: roller}
    loads:
      - {on: AC, x: a, Fy: -P}
      - {on: AC, x: a + b, Mz: T}
      - {on: AC, start: a + b + c, qy: -q}
gerber:
  structure:
    plane: true
    nodes: {A: 0, B: a, C: 2*a, D: 3*a}
    members: [AB, BC, CD]
    EI: E*d**4
    hinges: B
    supports: {A: clamp, D: {type: roller, angle: alpha}}
    loads:
      - {from: A, to: D, qy: -q}
      - {from: B, to: D, qy: [0, -2*q]}
      - {on: AB, x: a/2, Fy: -P}
truss:
  structure:
    plane: true
    nodes: {A: 0, B: a, C: 2*a, D: 3*a, F: [a, c], H: [2*a, c]}
    members: [AB, BC, CD, AF, FH, HD, BF, CH, FC]
    section: {tie: t**2}
    E: E
    supports: {A: pin, D: roller}
    loads: [{at: B, Fy: -P}, {at: H, F: 2*P, angle: -alpha}]
gable:
  structure:
    plane: true
    nodes: {A: 0, B: [0, c], C: [a, c + b], D: [2*a, c], F: 2*a}
    members: [AB, BC, CD, DF]
    section: {profile: IPE 300}
    E: E
    hinges: C
    supports: {A: clamp, F: pin}
    loads:
      - {on: BC, qy: -q, projected: true}
      - {on: CD, qn: -q/2}
      - {on: AB, qx: q/2}
      - {on: DF, x: c/2, Fx: -P}
warmed:
  structure:
    let: {t1: "20[degC]", t2: "50[degC]"}
    plane: true
    nodes: {A: 0, B: a, C: a + b}
    members: [AB, BC]
    section: {rectangle: [d, D]}
    E: E
    alpha: 1e-5[1/degC]
    supports: {A: clamp, C: [uy, rz]}
    loads: [{on: AB, heat_top: t1, heat_bottom: t2}, {on: BC, heat: t1}]
arch:
  structure:
    plane: true
    nodes: {A: -a, B: [0, a], C: a}
    members: {AB: {centre: 0}, BC: {centre: 0}}
    EI: E*d**4
    supports: {A: pin, C: roller}
    loads: [{at: B, Fy: -P}]
struck:
  structure:
    plane: true
    nodes: {A: 0, B: a}
    members: AB
    section: {i: {h: D, b: d, tw: t, tf: 2*t}}
    E: E
    supports: {A: [ux, rz], B: roller}
    loads: [{on: AB, x: a/4, Fy: -P, drop: e}]
geared:
  structure:
    nodes: {A: 0, B: a, C: [a, D + d], F: [a + c, D + d]}
    members: [AB, CF]
    section: {round: e}
    G: G
    supports: {A: bearing, B: bearing, C: bearing, F: clamp}
    gears: {g: {between: [B, C], radii: [D, d]}}
    loads: [{at: A, Mx: T}]
joist:
  structure:
    nodes: {A: 0, B: a}
    members: AB
    section: {i: {h: D, b: d, tw: t, tf: 2*t}}
    E: E
    G: G
    supports: {A: clamp}
    loads: [{at: B, Fy: -P, Fz: P/4}]
ramp:
  structure:
    plane: true
    nodes: {A: 0, B: [a*cos(alpha), a*sin(alpha)], C: [a*cos(alpha) + b, a*sin(alpha)]}
    members: [AB, BC]
    supports: {A: pin, C: roller}
    loads: [{on: AB, x: a/3, Fn: -P}, {on: BC, qy: [-q, q]}]
