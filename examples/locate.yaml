# For 'shipcast calc locate'. Times are in any one unit; here, minutes.
defects: 12      # still in the program; without it, they are estimated from the modules' lines
bound: 150       # the mean time to locate and repair a fault should not exceed this
modules:
  # Give every module a probability (or failure intensity), or every module its lines, language and maturity-level.
  # To evaluate a tree of your own, give every module its path: the tests that lead to it, in order.
  storage: {probability: 0.15, repair-time: 240}
  parser: {probability: 0.45, repair-time: 60}
  planner: {probability: 0.30, repair-time: 120}
  shell:
    probability: 0.10
    functions:   # in place of repair-time, and of the duration of a test that starts with this module
      - {probability: 0.8, run-time: 20, check-time: 10, repair-time: 30}
      - {probability: 0.2, run-time: 40, check-time: 10, repair-time: 80}
tests:
  storage-unit: {duration: 12, exercises: [storage]}
  parser-unit: {duration: 3, exercises: [parser]}
  query: {duration: 20, exercises: [planner, parser, storage]}
  interactive: {exercises: [shell, parser]}
