#include "sample/scanner.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

void *scan_failure(Scanner *scanner, const char *expected)
{
    scanner->expected = expected;
    return NULL;
}

static bool is_word_character(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}

bool scan_token(Scanner *scanner, const char *token)
{
    scanner->rest += strspn(scanner->rest, " \t");
    size_t length = strlen(token);
    if (!string_starts_with(scanner->rest, token) ||
        (length && is_word_character(token[length - 1]) &&
         is_word_character(scanner->rest[length])))
        return false;
    scanner->rest += length;
    return true;
}

bool scan_expected(Scanner *scanner, const char *token)
{
    return scan_token(scanner, token) ||
           scan_failure(scanner, string_format(scanner->arena, "`%s`", token));
}

bool scan_end(Scanner *scanner)
{
    return !scanner->rest[strspn(scanner->rest, " \t")] ||
           scan_failure(scanner, "nothing after the value");
}

bool scan_truth(Scanner *scanner, Wide *truth)
{
    *truth = scan_token(scanner, "true") || scan_token(scanner, "1");
    return *truth || scan_token(scanner, "false") || scan_token(scanner, "0") ||
           scan_failure(scanner, "true or false");
}

static bool scan_number(Scanner *scanner, Wide *number)
{
    if (scan_token(scanner, "'")) {
        *number = (unsigned char)*scanner->rest;
        return *number && ++scanner->rest && scan_token(scanner, "'");
    }
    bool is_negative = scan_token(scanner, "-");
    if (!isdigit((unsigned char)*scanner->rest))
        return false;
    char *end;
    errno = 0;
    Wide magnitude =
        strtoull(scanner->rest, &end, string_starts_with(scanner->rest, "0x") ? 16 : 10);
    scanner->rest = end;
    *number = is_negative ? -magnitude : magnitude;
    return errno == 0;
}

bool scan_integer(Scanner *scanner, Wide least, Wide greatest, Wide *number)
{
    Arena *arena = scanner->arena;
    if (scan_number(scanner, number) && least <= *number && *number <= greatest)
        return true;
    if (!wide_is_finite(least) || !wide_is_finite(greatest))
        return scan_failure(scanner, "an integer");
    return scan_failure(scanner,
                        string_format(arena, "an integer from %s to %s", wide_decimal(arena, least),
                                      wide_decimal(arena, greatest)));
}
