kind: substitution
order: 5
refine: longest
initiator: [[0, 0], {to: [1, 1], mirror: yes}, [2, 0]]
generator:
  - [0, 0]
  - {to: [1, 1], reverse: true}
  - {to: [1.5, 1], fixed: true}
  - {to: [2, 0.5], gap: true}
  - {to: [3, 0], mirror: true}
