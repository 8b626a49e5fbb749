#if
#elif 1 +
#elif (1
#elif 1 2
#elif 1 / 0
#elif 1.5
#elif defined
#elif 09 + 1x
#else junk
#else
#endif
#endif
#error stop  "here"
#ifdef A
