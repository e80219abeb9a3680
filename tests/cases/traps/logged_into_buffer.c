// expect: not complete. snprintf is no log: it overwrites the value.
#include <stdio.h>

/* @coverage covers result == 'a'; */
char logged_into_buffer(void)
{
    char text[4] = "a";
    snprintf(text, sizeof text, "b");
    return text[0];
}
