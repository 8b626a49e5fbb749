// The division of two words by one, which C has no operator for.

#include "routine.h"

// unsigned long __divide_words(unsigned long high, unsigned long low, unsigned long divisor)
//
// The divisor must be greater than high.
ROUTINE(divideWords<>)
	MOVQ DX, CX
	MOVQ DI, DX
	MOVQ SI, AX
	DIVQ CX
	RET

EXPORT(divideWords<>, ·divideWordsEntry)
