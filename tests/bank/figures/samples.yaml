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
