%
(A plate of 60 x 40 mm with two round corners and a bore, for a 6 mm cutter)
G21 G90 G17 G40
T1 M6
S12000 M3
G4 P2 (the spindle comes up to speed)
G0 Z5
G0 X34 Y20
G1 Z0 F300
G3 X34 Y20 Z-3 I-4 J0 P3 F900 (three turns of a helix)
G3 I-4 J0
G0 Z5
G0 X-3 Y-3
G1 Z-3 F300
G1 Y43 F3000
X50
G2 X63 Y30 R13
G1 Y-1
G2 X61 Y-3 R2
G1 X-3
G0 Z5
M5
M30
%
