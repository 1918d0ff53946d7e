// gadgetry: 0.1.0
// family: planted-x3c
// seed: 0
// parameters: {"elements": 6}
e1 e2 e3 e4 e5 e6
e2 e3 e5
e1 e4 e5
e2 e4 e5
e2 e4 e6
e1 e3 e6
e1 e4 e6
e2 e3 e6
e1 e3 e5
