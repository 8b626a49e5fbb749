puts(“hi”);
int x = 1 – 2；
@ � 
char *s = "open;
/* never closed
