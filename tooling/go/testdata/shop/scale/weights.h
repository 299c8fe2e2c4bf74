#ifdef __cplusplus
extern "C"
#endif
int digits(int number);
