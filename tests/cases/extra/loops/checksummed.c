// expect: complete
#include <stdint.h>
#include <stdlib.h>

static uint8_t parity(const uint8_t *bytes, int n)
{
    uint8_t sum = 0;
    for (int i = 0; i < n; i++)
        sum ^= bytes[i];
    return sum;
}

/* @coverage
 *   requires n >= 1 && n <= 256;
 *   yields   message[n];
 *   exactly  message[n - 1] == parity(message, n - 1);
 */
void checksummed(uint8_t *message, int n)
{
    for (int i = 0; i < n - 1; i++)
        message[i] = (uint8_t)(rand() >> 7);
    message[n - 1] = parity(message, n - 1);
}
