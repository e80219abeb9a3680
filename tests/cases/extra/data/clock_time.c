// expect: complete
#include <stdlib.h>

typedef struct {
    unsigned char hour, minute, second;
} clock_time;

/* @coverage exactly result.hour < 24 && result.minute < 60 && result.second < 60; */
clock_time random_time(void)
{
    long since_midnight = lrand48() % (24 * 60 * 60);
    clock_time t;
    t.second = (unsigned char)(since_midnight % 60);
    t.minute = (unsigned char)(since_midnight / 60 % 60);
    t.hour = (unsigned char)(since_midnight / 3600);
    return t;
}
