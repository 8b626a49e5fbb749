ab\
cd +\
= "s\
t" 1\ 
2 .\
.\
. /\
* comment *\
/ x // comment \
still
"a\\
n" %:\
%\
: 0x1p-3 1.e+5x a+++++b caf\u00e9 café $d
