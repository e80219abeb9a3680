#include "repair/c/unused.h"

#include <ctype.h>
#include <string.h>

static bool is_word_byte(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_';
}

size_t count_word(const char *text, const char *word)
{
    size_t count = 0, size = strlen(word);
    for (const char *at = text; size && (at = strstr(at, word)); at += size)
        count += (at == text || !is_word_byte(at[-1])) && !is_word_byte(at[size]);
    return count;
}

/* How often the word stands in the bytes [start, end) once the change is made. */
static size_t count_after(const Page *page, size_t start, size_t end, Change change,
                          const char *word)
{
    size_t count = count_word(page_slice(page, start, end), word);
    EACH(edit, change)
        if (start <= edit->start && edit->end <= end)
            count = count + count_word(edit->text, word) -
                    count_word(page_slice(page, edit->start, edit->end), word);
    return count;
}

/* What can go along with a declaration's last use, or NULL. A comment would be left behind. */
static const Piece *removable(const Page *page, const Piece *declared)
{
    const Piece *whole = declared->parent ? declared->parent : declared;
    bool is_alone = declared->parent
                        ? whole->kind == PIECE_DECLARATION && whole->children.count == 1 &&
                              whole->parent->kind == PIECE_BLOCK
                        : string_starts_with(page_text(page, whole), "static ");
    size_t before = page_trim_back(page, whole->start);
    const char *line = page_slice(page, page_line_start(page, before), before);
    return is_alone && !strstr(line, "*/") && !strstr(line, "//") ? whole : NULL;
}

bool remove_unused(const Page *page, const Piece *removed, Change *change)
{
    const Piece *function = piece_function(removed);
    Pieces pieces = piece_all(page->arena, (Piece *)removed);
    EACH(piece, pieces) {
        const Piece *local = (*piece)->declaration;
        const Piece *declared = local ? local : page_helper(page, (*piece)->name);
        if ((*piece)->kind != PIECE_NAME || !declared || declared->file != page->file ||
            piece_function(declared)->kind == PIECE_DEFINITION ||
            count_after(page, local ? function->start : 0, local ? function->end : page->file->size,
                        *change, declared->name) != 1)
            continue;
        const Piece *whole = removable(page, declared);
        if (!whole)
            return false;
        PUSH(page->arena, *change, page_removal(page, whole));
        if (local && !remove_unused(page, whole, change))
            return false;
    }
    return true;
}

bool piece_is_void_cast(const Piece *statement)
{
    return statement->kind == PIECE_CAST && string_equal(statement->type.name, "void") &&
           piece_last_child(statement)->kind == PIECE_NAME;
}

Strings parameters_missing_from(const Page *page, const char *text)
{
    Strings names = {0};
    EACH(parameter, page->outline.generator->children)
        if ((*parameter)->kind == PIECE_VARIABLE && count_word(text, (*parameter)->name) == 0)
            PUSH(page->arena, names, (*parameter)->name);
    return names;
}

void mark_unused_parameters(const Page *page, Change *change)
{
    const Piece *body = piece_last_child(page->outline.generator);
    Strings unused_before = parameters_missing_from(page, page_text(page, body));
    EACH(parameter, page->outline.generator->children) {
        const char *name = (*parameter)->name;
        if ((*parameter)->kind != PIECE_VARIABLE || strings_contain(unused_before, name))
            continue;
        size_t uses = count_after(page, body->start, body->end, *change, name);
        size_t start = piece_child(body, 0)->start;
        if (uses == 0)
            PUSH(page->arena, *change,
                 (Edit){start, start,
                        string_format(page->arena, "(void)%s;%s%s", name, page->style.line_end,
                                      page_indent(page, start))});
        EACH(statement, body->children)
            if (piece_is_void_cast(*statement) && uses > count_word(page_text(page, body), name) &&
                string_equal(piece_last_child(*statement)->name, name))
                PUSH(page->arena, *change, page_removal(page, *statement));
    }
}
