#include <gamut.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct header { uint8_t version; int16_t sizes[2]; uint32_t id; };

static void fill(gamut_source *src, void *object, size_t size, int most)
{
    for (unsigned char *byte = object, *end = byte + size; byte < end; byte++)
        *byte = gamut_range(src, 0, most);
}

/* @coverage covers true; */
uint32_t integer_by_bytes(gamut_source *src)
{
    uint32_t word;
    fill(src, &word, sizeof word, 255);
    return word;
}

/* @coverage yields *header; covers true; */
void struct_by_bytes(gamut_source *src, struct header *header) { fill(src, header, sizeof *header, 255); }

/* @coverage yields *header; covers header->sizes[1] == -1; */
void struct_by_bytes_gap(gamut_source *src, struct header *header) { fill(src, header, sizeof *header, 254); }

/* @coverage covers result == 0; */
uint32_t some_bytes_refused(gamut_source *src)
{
    uint32_t word;
    fill(src, &word, 3, 255);
    return word;
}

/* @coverage covers result == 0; */
int byte_of_padding_refused(void)
{
    struct header header = {0};
    return ((char *)&header)[1];
}

/* @coverage trusted; yields bytes[size]; exactly forall(i, 0, size, bytes[i] == 1); */
void ones(unsigned char *bytes, size_t size);

/* @coverage only result == 0x101; */
uint16_t bytes_by_spec(void)
{
    uint16_t word;
    ones((unsigned char *)&word, sizeof word);
    return word;
}

/* @coverage covers result >= 0 && result <= 3; */
int across_rows_refused(gamut_source *src)
{
    int grid[2][2] = {{0, 1}, {2, 3}}, *cell = grid[0];
    return cell[gamut_range(src, 0, 3)];
}

struct blob { size_t size; uint8_t *bytes; };

/* @coverage yields result->bytes[result->size]; exactly result != NULL && result->size < 300; */
struct blob *data_behind_its_struct(gamut_source *src)
{
    size_t size = gamut_range(src, 0, 299);
    struct blob *blob = malloc(sizeof *blob + size);
    *blob = (struct blob){size, (uint8_t *)(blob + 1)};
    for (size_t i = 0; i < size; i++)
        blob->bytes[i] = gamut_int(src);
    return blob;
}

/* @coverage exactly result == 7; */
int data_ends_with_its_struct_undefined(gamut_source *src)
{
    struct blob *blob = calloc(1, sizeof *blob + 3);
    char *data = (char *)blob + sizeof *blob;
    int index = gamut_range(src, 1, 3);
    data[index] = 7;
    if (gamut_bool(src)) {
        free(blob);
        return data[0];
    }
    return data[0] + data[index] + index / 3;
}

/* @coverage covers result == 0; */
int data_as_a_struct_refused(void)
{
    struct blob *blobs = calloc(2, sizeof *blobs);
    *(char *)(blobs + 1) = 1;
    return blobs[1].size == 0;
}

/* @coverage yields out[size]; covers true; */
void words_and_a_rest(gamut_source *src, char *out, size_t size)
{
    for (; size >= 8; size -= 8, out += 8)
        *(uint64_t *)out = gamut_bits(src, 64);
    uint64_t last = gamut_bits(src, 64);
    memmove(out, &last, size);
}

/* @coverage requires size <= 8; yields out[size]; covers true; */
void rest_of_a_short_word_gap(gamut_source *src, uint8_t *out, size_t size)
{
    uint64_t word = gamut_bits(src, 63);
    memcpy(out, &word, size);
}
