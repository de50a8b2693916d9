title: Fibonacci snowflake
description: >-
  A tile whose turns are spelt by a Fibonacci word. Its areas are every second Pell number.
source: A classical example
tags: [koch, word, closed]
style: {stroke: '#1c518e', fill: '#d6e8f7'}

kind: lsystem
order: 4
angle: 90
axiom: AAAA
rules:
  A: AB!AAB!
  B: AB!A!
finally:
  A: F-
