// Six elements and four sets of three. The second and the fourth set cover each element once.
a b c d e f
a b c
a d e
c d f
b c f
