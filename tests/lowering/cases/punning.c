#include <gamut.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct pair { uint16_t first, second; };
struct address { union { uint8_t bytes[8]; uint32_t words[2]; } as; };
union flags { uint8_t raw; struct { uint8_t low : 3; int8_t high : 5; } parts; };

/* @coverage requires size % 4 == 0 && size <= 4096; yields buffer[size]; exactly true; */
void words_stored_in_bytes(uint8_t *buffer, size_t size)
{
    for (size_t i = 0; i < size; i += 4)
        *(uint32_t *)(buffer + i) = arc4random();
}

/* @coverage yields buffer[8]; covers true; */
void top_bit_of_each_word_gap(uint8_t *buffer)
{
    uint32_t *words = (uint32_t *)buffer;
    words[0] = rand();
    words[1] = rand();
}

/* @coverage yields buffer[6]; exactly buffer[0] == 9 && buffer[1] == 9 && buffer[2] == 2 && buffer[3] == 1; */
void struct_laid_over_bytes(gamut_source *src, uint8_t *buffer)
{
    struct pair *pair = (struct pair *)(buffer + 2);
    memset(buffer, 9, 2);
    pair->first = 0x102;
    pair->second = gamut_bits(src, 16);
}

/* @coverage exactly result == 0x04030201; */
uint32_t word_loaded_from_bytes(void)
{
    uint8_t bytes[] = {0, 0, 0, 0, 1, 2, 3, 4};
    return ((uint32_t *)bytes)[1];
}

/* @coverage covers result == 0; */
uint32_t word_past_the_bytes_refused(void)
{
    uint8_t bytes[6] = {0};
    return ((uint32_t *)bytes)[1];
}

/* @coverage exactly result.second == 0x403 && result.first >= 0x200 && result.first <= 0x2FF; */
struct pair bytes_copied_into_a_struct(gamut_source *src)
{
    uint8_t bytes[] = {gamut_bits(src, 8), 2, 3, 4};
    struct pair pair;
    memcpy(&pair, bytes, sizeof pair);
    return pair;
}

/* @coverage exactly result >> 24 == 0xFF; */
uint32_t part_of_a_word_drawn(void)
{
    uint32_t word = UINT32_MAX;
    arc4random_buf(&word, 3);
    return word;
}

/* @coverage exactly result.first == 0x0011 && result.second == 0x2200; */
struct pair block_across_members(void)
{
    struct pair pair = {0x1111, 0x2222};
    memset((char *)&pair + 1, 0, 2);
    return pair;
}

/* @coverage exactly result == 7; */
int container_of_a_member(void)
{
    struct item { int key; struct pair pair; } item = {7};
    struct pair *inner = &item.pair;
    return ((struct item *)((char *)inner - offsetof(struct item, pair)))->key;
}

/* @coverage exactly result == 5; */
int common_first_members(void)
{
    struct base { int kind; int *link; };
    struct derived { int kind; int *link; int more; } derived = {1, &derived.more, 4};
    struct base *base = (struct base *)&derived;
    return base->kind + *base->link;
}

/* @coverage yields *address; exactly true; */
void union_by_its_words(struct address *address)
{
    address->as.words[0] = arc4random();
    address->as.words[1] = arc4random();
}

/* @coverage yields *address; covers address->as.words[1] == 1; */
void union_by_its_bytes_gap(gamut_source *src, struct address *address)
{
    memset(address, 0, sizeof *address);
    address->as.bytes[4] = 1;
    address->as.bytes[0] = gamut_bits(src, 8);
}

/* @coverage exactly result.raw >= 0xF8; */
union flags bit_fields_as_a_byte(gamut_source *src)
{
    return (union flags){.parts = {gamut_bits(src, 3), -1}};
}

/* @coverage exactly result.parts.high == -2; */
union flags byte_as_bit_fields(gamut_source *src)
{
    return (union flags){.raw = 0xF0 + gamut_bits(src, 3)};
}

struct endpoint { uint16_t port; union { uint32_t word; uint8_t bytes[4]; } host; };

/* @coverage exactly true; */
struct endpoint neighbour_is_no_tag(gamut_source *src)
{
    return (struct endpoint){gamut_bits(src, 16), {gamut_bits(src, 32)}};
}
