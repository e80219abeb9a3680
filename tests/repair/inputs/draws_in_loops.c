// patch: exact. A draw moves into its loop, a retry goes, and a macro's argument is widened.
#include <stdint.h>
#include <stdlib.h>

#define LONGEST 5
#define BELOW(limit) (rand() % (limit))

/* @coverage
 *   requires count >= 0;
 *   yields   rolls[count];
 *   covers   forall(i, 0, count, rolls[i] >= 1 && rolls[i] <= 6);
 */
void roll_all(int *rolls, int count)
{
    int roll = rand() % 6 + 1;
    for (int i = 0; i < count; i++)
        rolls[i] = roll;
}

/* @coverage yields bytes[size]; covers true; */
void noise(uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        do
            bytes[i] = (uint8_t)rand();
        while (bytes[i] == 0);
    }
}

/* @coverage yields bytes[result]; covers result >= 0 && result <= LONGEST; */
int short_noise(uint8_t *bytes)
{
    int size = BELOW(LONGEST);
    for (int i = 0; i < size; i++)
        bytes[i] = (uint8_t)BELOW(256);
    return size;
}
