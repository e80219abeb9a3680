#include "repair/ocaml/page.h"

#include <string.h>

#include "base/text.h"

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

MlPage ml_page_new(const Unit *unit, Place place, Change *change)
{
    const SourceFile *file = &unit->inputs.items[0];
    MlPage page = {unit->arena, file->bytes, file->size, "\n", "  ", change};
    const char *end = memchr(file->bytes + place.start, '\n', file->size - place.start);
    if (end && end[-1] == '\r')
        page.line_end = "\r\n";
    if (memmem(file->bytes + place.start, file->size - place.start, "\n\t", 2))
        page.step = "\t";
    return page;
}

void ml_edit(MlPage *page, size_t start, size_t end, const char *text)
{
    Edit *last = page->change->count ? &page->change->items[page->change->count - 1] : NULL;
    if (last && last->end == start)
        *last = (Edit){last->start, end, string_format(page->arena, "%s%s", last->text, text)};
    else
        PUSH(page->arena, *page->change, (Edit){start, end, text});
}

size_t ml_line_start(const MlPage *page, size_t at)
{
    while (at > 0 && page->bytes[at - 1] != '\n')
        at--;
    return at == 0 && page->size >= 3 && memcmp(page->bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : at;
}

size_t ml_line_size(const MlPage *page, size_t at)
{
    size_t end = at;
    while (end < page->size && page->bytes[end] != '\n' && page->bytes[end] != '\r')
        end++;
    return end - ml_line_start(page, at);
}

const char *ml_indentation(const MlPage *page, size_t at)
{
    size_t start = ml_line_start(page, at), end = start;
    while (end < at && is_blank(page->bytes[end]))
        end++;
    return string_slice(page->arena, page->bytes + start, end - start);
}

bool ml_is_one_line(const MlPage *page, size_t start, size_t end)
{
    return !memchr(page->bytes + start, '\n', end - start);
}

size_t ml_word_before(const MlPage *page, size_t at, const char *word)
{
    size_t end = at, size = strlen(word);
    while (end > 0 && (unsigned char)page->bytes[end - 1] <= ' ')
        end--;
    return end >= size && memcmp(page->bytes + end - size, word, size) == 0 ? end - size : at;
}

const char *ml_break_before(MlPage *page, size_t at, const char *indentation)
{
    size_t start = at;
    while (start > 0 && is_blank(page->bytes[start - 1]))
        start--;
    if (start == ml_line_start(page, at))
        return ml_indentation(page, at);
    ml_edit(page, start, at, string_format(page->arena, "%s%s", page->line_end, indentation));
    return indentation;
}
