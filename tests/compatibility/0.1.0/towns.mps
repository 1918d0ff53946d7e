* gadgetry: 0.1.0
* objective: -4 times the Leader's revenue
* x1 and y1 open: harbour
* x2 and y2 open: market
* x3 and y3 open: mill
NAME gadgetry
ROWS
 N  revenue
 E  R0
 E  R1
 L  R2
 L  R3
 L  R4
 L  R5
 L  R6
 L  R7
 L  R8
 L  R9
 L  R10
 L  R11
 L  R12
 L  R13
 L  R14
 L  R15
 L  R16
 L  R17
 L  R18
 L  R19
 L  R20
 L  R21
 L  R22
 L  R23
 L  R24
 L  R25
 L  R26
 L  R27
 L  R28
 L  R29
 L  R30
 L  R31
 L  R32
 L  R33
 L  R34
 L  R35
 L  R36
 L  R37
 L  R38
 L  R39
 L  R40
 L  R41
 L  R42
 L  R43
 L  R44
 L  R45
 L  R46
 L  R47
 L  R48
 L  R49
 L  R50
 L  R51
 L  R52
 L  R53
 L  R54
 L  R55
 L  R56
 L  R57
 L  R58
 L  R59
 L  R60
 L  R61
 L  R62
 L  R63
 L  R64
 L  R65
 L  R66
 L  R67
 L  R68
 L  R69
 L  R70
 L  R71
 L  R72
 L  R73
 L  R74
 L  R75
 L  R76
 L  R77
 L  R78
 L  R79
 L  R80
 L  R81
 L  R82
 L  R83
 L  R84
 L  R85
 L  R86
 L  R87
 L  R88
 L  R89
 L  R90
 L  R91
 L  R92
 L  R93
 L  R94
 L  R95
 L  R96
 L  R97
 L  R98
 L  R99
 L  R100
 L  R101
 L  R102
 L  R103
 L  R104
 L  R105
 L  R106
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x1        revenue   -16
    x1        R0        1
    x1        R2        1
    x1        R5        -1
    x1        R6        1
    x1        R17       -1
    x1        R19       1
    x1        R20       1
    x1        R22       -1
    x1        R41       -1
    x1        R43       1
    x1        R74       -1
    x1        R76       1
    x2        revenue   -16
    x2        R0        1
    x2        R3        1
    x2        R5        -1
    x2        R7        1
    x2        R41       -1
    x2        R42       1
    x2        R53       -1
    x2        R55       1
    x2        R56       1
    x2        R58       -1
    x2        R71       -1
    x2        R73       1
    x3        revenue   -16
    x3        R0        1
    x3        R4        1
    x3        R8        -1
    x3        R10       1
    x3        R44       -1
    x3        R46       1
    x3        R71       -1
    x3        R72       1
    x3        R83       -1
    x3        R85       1
    x3        R86       1
    x3        R88       -1
    x3        R105      -1
    x3        R106      1
    y1        R1        1
    y1        R2        1
    y1        R11       -1
    y1        R12       1
    y1        R29       -1
    y1        R31       1
    y1        R32       1
    y1        R34       -1
    y1        R47       -1
    y1        R49       1
    y1        R80       -1
    y1        R82       1
    y2        R1        1
    y2        R3        1
    y2        R11       -1
    y2        R13       1
    y2        R47       -1
    y2        R48       1
    y2        R62       -1
    y2        R64       1
    y2        R65       1
    y2        R67       -1
    y2        R77       -1
    y2        R79       1
    y3        R1        1
    y3        R4        1
    y3        R14       -1
    y3        R16       1
    y3        R50       -1
    y3        R52       1
    y3        R77       -1
    y3        R78       1
    y3        R93       -1
    y3        R94       1
    y3        R95       -1
    y3        R97       1
    y3        R98       1
    y3        R100      -1
    z7        revenue   -10
    z7        R5        1
    z7        R6        -1
    z7        R7        -1
    z7        R8        -1
    z7        R9        1
    z7        R20       -1
    z7        R22       1
    z7        R23       1
    z7        R25       -1
    z7        R26       1
    z7        R28       -1
    z7        R30       -1
    z7        R31       1
    z7        R33       -1
    z7        R34       1
    z7        R39       -1
    z7        R40       1
    z8        revenue   -6
    z8        R8        1
    z8        R9        -1
    z8        R10       -1
    z8        R23       -1
    z8        R25       1
    z8        R26       -1
    z8        R28       1
    z8        R36       -1
    z8        R37       1
    z9        R11       1
    z9        R12       -1
    z9        R13       -1
    z9        R14       -1
    z9        R15       1
    z9        R18       -1
    z9        R19       1
    z9        R21       -1
    z9        R22       1
    z9        R27       -1
    z9        R28       1
    z9        R32       -1
    z9        R34       1
    z9        R35       1
    z9        R37       -1
    z9        R38       1
    z9        R40       -1
    z10       R14       1
    z10       R15       -1
    z10       R16       -1
    z10       R24       -1
    z10       R25       1
    z10       R35       -1
    z10       R37       1
    z10       R38       -1
    z10       R40       1
    z11       revenue   16
    z11       R17       1
    z11       R18       1
    z11       R19       -1
    z12       revenue   8
    z12       R20       1
    z12       R21       1
    z12       R22       -1
    z13       revenue   3
    z13       R23       1
    z13       R24       1
    z13       R25       -1
    z14       revenue   3
    z14       R26       1
    z14       R27       1
    z14       R28       -1
    z15       R29       1
    z15       R30       1
    z15       R31       -1
    z16       R32       1
    z16       R33       1
    z16       R34       -1
    z17       R35       1
    z17       R36       1
    z17       R37       -1
    z18       revenue   6
    z18       R38       1
    z18       R39       1
    z18       R40       -1
    z19       revenue   -4
    z19       R41       1
    z19       R42       -1
    z19       R43       -1
    z19       R44       -1
    z19       R45       1
    z19       R56       -1
    z19       R58       1
    z19       R59       1
    z19       R61       -1
    z20       revenue   -52
    z20       R44       1
    z20       R45       -1
    z20       R46       -1
    z20       R59       -1
    z20       R61       1
    z20       R63       -1
    z20       R64       1
    z20       R66       -1
    z20       R67       1
    z20       R69       -1
    z20       R70       1
    z21       R47       1
    z21       R48       -1
    z21       R49       -1
    z21       R50       -1
    z21       R51       1
    z21       R65       -1
    z21       R67       1
    z21       R68       1
    z21       R70       -1
    z22       R50       1
    z22       R51       -1
    z22       R52       -1
    z22       R54       -1
    z22       R55       1
    z22       R57       -1
    z22       R58       1
    z22       R60       -1
    z22       R61       1
    z22       R68       -1
    z22       R70       1
    z23       revenue   36
    z23       R53       1
    z23       R54       1
    z23       R55       -1
    z24       revenue   28
    z24       R56       1
    z24       R57       1
    z24       R58       -1
    z25       revenue   26
    z25       R59       1
    z25       R60       1
    z25       R61       -1
    z26       R62       1
    z26       R63       1
    z26       R64       -1
    z27       R65       1
    z27       R66       1
    z27       R67       -1
    z28       R68       1
    z28       R69       1
    z28       R70       -1
    z29       revenue   -8
    z29       R71       1
    z29       R72       -1
    z29       R73       -1
    z29       R74       -1
    z29       R75       1
    z29       R86       -1
    z29       R88       1
    z29       R89       1
    z29       R91       -1
    z29       R92       1
    z29       R94       -1
    z29       R96       -1
    z29       R97       1
    z30       revenue   -8
    z30       R74       1
    z30       R75       -1
    z30       R76       -1
    z30       R89       -1
    z30       R91       1
    z30       R92       -1
    z30       R94       1
    z30       R99       -1
    z30       R100      1
    z30       R102      -1
    z30       R103      1
    z31       R77       1
    z31       R78       -1
    z31       R79       -1
    z31       R80       -1
    z31       R81       1
    z31       R84       -1
    z31       R85       1
    z31       R98       -1
    z31       R100      1
    z31       R101      1
    z31       R103      -1
    z31       R104      1
    z31       R106      -1
    z32       R80       1
    z32       R81       -1
    z32       R82       -1
    z32       R87       -1
    z32       R88       1
    z32       R90       -1
    z32       R91       1
    z32       R101      -1
    z32       R103      1
    z32       R104      -1
    z32       R106      1
    z33       revenue   16
    z33       R83       1
    z33       R84       1
    z33       R85       -1
    z34       revenue   8
    z34       R86       1
    z34       R87       1
    z34       R88       -1
    z35       revenue   4
    z35       R89       1
    z35       R90       1
    z35       R91       -1
    z36       revenue   4
    z36       R92       1
    z36       R93       1
    z36       R94       -1
    z37       R95       1
    z37       R96       1
    z37       R97       -1
    z38       R98       1
    z38       R99       1
    z38       R100      -1
    z39       R101      1
    z39       R102      1
    z39       R103      -1
    z40       revenue   8
    z40       R104      1
    z40       R105      1
    z40       R106      -1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       R0        1
    RHS       R1        1
    RHS       R2        1
    RHS       R3        1
    RHS       R4        1
    RHS       R19       1
    RHS       R22       1
    RHS       R25       1
    RHS       R28       1
    RHS       R31       1
    RHS       R34       1
    RHS       R37       1
    RHS       R40       1
    RHS       R55       1
    RHS       R58       1
    RHS       R61       1
    RHS       R64       1
    RHS       R67       1
    RHS       R70       1
    RHS       R85       1
    RHS       R88       1
    RHS       R91       1
    RHS       R94       1
    RHS       R97       1
    RHS       R100      1
    RHS       R103      1
    RHS       R106      1
BOUNDS
 UP BOUND     x1        1
 UP BOUND     x2        1
 UP BOUND     x3        1
 UP BOUND     y1        1
 UP BOUND     y2        1
 UP BOUND     y3        1
 UP BOUND     z7        1
 UP BOUND     z8        1
 UP BOUND     z9        1
 UP BOUND     z10       1
 UP BOUND     z11       1
 UP BOUND     z12       1
 UP BOUND     z13       1
 UP BOUND     z14       1
 UP BOUND     z15       1
 UP BOUND     z16       1
 UP BOUND     z17       1
 UP BOUND     z18       1
 UP BOUND     z19       1
 UP BOUND     z20       1
 UP BOUND     z21       1
 UP BOUND     z22       1
 UP BOUND     z23       1
 UP BOUND     z24       1
 UP BOUND     z25       1
 UP BOUND     z26       1
 UP BOUND     z27       1
 UP BOUND     z28       1
 UP BOUND     z29       1
 UP BOUND     z30       1
 UP BOUND     z31       1
 UP BOUND     z32       1
 UP BOUND     z33       1
 UP BOUND     z34       1
 UP BOUND     z35       1
 UP BOUND     z36       1
 UP BOUND     z37       1
 UP BOUND     z38       1
 UP BOUND     z39       1
 UP BOUND     z40       1
ENDATA
