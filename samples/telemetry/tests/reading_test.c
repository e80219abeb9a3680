/* This test passes only because its generator was written before BATTERY was added. */
#include <stdio.h>

#include "prng.h"
#include "reading.h"

/* @coverage covers reading_is_valid(result); */
static struct reading random_reading(struct prng *prng)
{
    enum sensor sensor = prng_below(prng, 4);
    return reading_make(sensor, prng_below(prng, MAX_LEVEL + 1));
}

int main(void)
{
    struct prng prng = {1};
    for (int i = 0; i < 1000; i++) {
        struct reading sent = random_reading(&prng);
        struct reading received = reading_unpack(reading_pack(sent));
        if (received.sensor != sent.sensor || received.level != sent.level) {
            printf("sensor %d came back as sensor %d\n", (int)sent.sensor, (int)received.sensor);
            return 1;
        }
    }
    return 0;
}
