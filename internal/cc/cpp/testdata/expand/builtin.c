__LINE__ __COUNTER__ __COUNTER__ __INCLUDE_LEVEL__ __FILE__
#define here __LINE__
#define twice(x) x x
here twice(__COUNTER__)
#line 100 "dir\\other.c"
__LINE__ __FILE__
#define BASE 200
#line BASE
__LINE__ __FILE__
# 7 "a/marker.c"
__LINE__ __FILE_NAME__

__INT_MAX__ __SIZE_TYPE__ __BYTE_ORDER__ __UINT64_C(5) __STDC_VERSION__ linux
#undef __x86_64__
__x86_64__

#define X 1
#pragma push_macro("X")
#undef X
X _Pragma("push_macro(\"X\")")
#define X 2
X
#pragma pop_macro("X")
X
#pragma pop_macro("X")
X
