//go:build !purego

#include "textflag.h"

// These use SSE2 alone, which every amd64 processor has.

// ADD adds sixteen weights of the row at SI+AX to the sums of all bytes and of the odd ones.
#define ADD(offset, all, odd) \
	MOVOU offset(SI)(AX*1), X8; \
	PADDW X8, all; \
	PSRLW $8, X8; \
	PADDW X8, odd

// STORE takes the odd lanes off the sums of all bytes to leave the even ones, and writes the two in turn.
#define STORE(offset, all, odd) \
	MOVO      odd, X8; \
	PSLLW     $8, X8; \
	PSUBW     X8, all; \
	MOVO      all, X8; \
	PUNPCKLWL odd, all; \
	PUNPCKHWL odd, X8; \
	MOVOU     all, (2*offset)(DI); \
	MOVOU     X8, (2*offset+16)(DI)

// func sumRows(table []byte, shift uint32, features []Feature, sums *laneSums)
TEXT ·sumRows(SB), NOSPLIT, $0-64
	MOVQ table_base+0(FP), SI
	MOVL shift+24(FP), CX
	MOVQ features_base+32(FP), BX
	MOVQ features_len+40(FP), DX
	MOVQ sums+56(FP), DI
	PXOR X0, X0
	PXOR X1, X1
	PXOR X2, X2
	PXOR X3, X3
	PXOR X4, X4
	PXOR X5, X5
	PXOR X6, X6
	PXOR X7, X7
	TESTQ DX, DX
	JZ    done

next:
	MOVL (BX), AX
	SHRL CX, AX
	ADD(0, X0, X4)
	ADD(16, X1, X5)
	ADD(32, X2, X6)
	ADD(48, X3, X7)
	ADDQ $4, BX
	DECQ DX
	JNZ  next

done:
	STORE(0, X0, X4)
	STORE(16, X1, X5)
	STORE(32, X2, X6)
	STORE(48, X3, X7)
	RET

// func expectRows(table []byte, shift uint32, features []Feature)
TEXT ·expectRows(SB), NOSPLIT, $0-56
	MOVQ  table_base+0(FP), SI
	MOVL  shift+24(FP), CX
	MOVQ  features_base+32(FP), BX
	MOVQ  features_len+40(FP), DX
	TESTQ DX, DX
	JZ    done

next:
	MOVL       (BX), AX
	SHRL       CX, AX
	PREFETCHT0 (SI)(AX*1)
	PREFETCHT0 63(SI)(AX*1)
	ADDQ       $4, BX
	DECQ       DX
	JNZ        next

done:
	RET
