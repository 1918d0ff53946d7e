// gadgetry: 0.1.0
// family: langford
// seed: 0
// parameters: {"n": 3}
1 2 3 s1 s2 s3 s4 s5 s6
1 s1 s3
1 s2 s4
1 s3 s5
1 s4 s6
2 s1 s4
2 s2 s5
2 s3 s6
3 s1 s5
3 s2 s6
