void f(int n, double d) {
	break; // error: 'break' is not in a loop or switch
	case 1:; // error: 'case' is not in a switch
	switch (d) {} // error: switch needs an integer
	switch (n) {
	case 1 ... 5:
	case 3: // error: duplicate case value 3
	case n: // error: case label is not an integer constant
	default:
	default: // error: more than one 'default'
		continue; // error: 'continue' is not in a loop
		int array[n];
	case 9:; // error: jump into the scope of a variable-length array
	}
again:
again: // error: duplicate label 'again'
	goto inside; // error: jump into a statement expression
	n = ({ inside: 1; });
	goto past; // error: jump into the scope of a variable-length array
	{
		char buffer[n];
	past:
		goto again;
	}
	{ __label__ private; private:; }
	goto private; // error: label 'private' is used but not defined
}
