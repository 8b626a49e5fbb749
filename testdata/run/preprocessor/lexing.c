// Line splices, digraphs, comments in odd places and the longest-token rule.
#include <stdio.h>

%:define PASTE(a, b) a %:%: b
# /* before the name */ define SPLIT 1\
2
#define OBJECT (3)

int main(void) <%
    int values<:2:> = <%SPLIT, OBJECT%>;
    int a = 5, b = 2, caf\u00e9 = 9;
    // This comment continues \
    a = 100;
    pri\
ntf("%d %d /* kept */ // too\n", PASTE(val, ues)<:0:>, values[1]);
    printf("%d\n", a+++b);
    printf("%d %d %d\n", a/**/-/**/-b, a /*/ still a comment */ * b, café);
    return 0;
%>
