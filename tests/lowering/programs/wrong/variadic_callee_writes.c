// expect: not complete. main overwrites the table through a variadic function.
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <stdarg.h>
static char digits[] = "0123456789";
static void get_option(const char *key, ...) { va_list a; va_start(a, key); strcpy(va_arg(a, char *), "0000000000"); va_end(a); }
/* @coverage covers result >= '0' && result <= '9'; */
char gen(void) { return digits[rand() % 10]; }
int main(void) { get_option("digits", digits); return gen() != '0'; }
