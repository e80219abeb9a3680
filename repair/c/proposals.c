#include "repair/c/proposals.h"

#include <ctype.h>
#include <string.h>

void propose_change(Proposer *proposer, Rank rank, Change change)
{
    const Page *page = proposer->page;
    Text key = {.arena = page->arena};
    EACH(edit, change)
        if (!string_equal(page_slice(page, edit->start, edit->end), edit->text))
            text_format(&key, "%zu %zu %s\n", edit->start, edit->end, edit->text);
    if (key.size == 0 || strings_contain(proposer->known, text_string(&key)))
        return;
    PUSH(page->arena, proposer->known, text_string(&key));
    PUSH(page->arena, proposer->ranks[rank], change);
}

void propose_text(Proposer *proposer, Rank rank, size_t start, size_t end, const char *text)
{
    Change change = {0};
    PUSH(proposer->page->arena, change, (Edit){start, end, text});
    propose_change(proposer, rank, change);
}

static bool is_word_byte(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_';
}

static size_t count_word(const char *text, const char *word)
{
    size_t count = 0, size = strlen(word);
    for (const char *at = text; size && (at = strstr(at, word)); at += size)
        count += (at == text || !is_word_byte(at[-1])) && !is_word_byte(at[size]);
    return count;
}

/* A name that is declared and stands nowhere else is unused; so is a helper with no other call. */
bool leaves_unused(const Page *page, const Piece *removed, const char *replacement)
{
    const Piece *function = piece_function(removed);
    const char *gone = page_text(page, removed);
    Pieces pieces = piece_all(page->arena, (Piece *)removed);
    EACH(piece, pieces) {
        const char *name = (*piece)->name;
        bool is_helper = false;
        EACH(helper, page->outline.helpers)
            is_helper |= string_equal((*helper)->name, name);
        if ((*piece)->kind != PIECE_NAME || (!(*piece)->declaration && !is_helper))
            continue;
        const char *around =
            is_helper ? page_slice(page, 0, page->file->size) : page_text(page, function);
        if (count_word(around, name) - count_word(gone, name) + count_word(replacement, name) == 1)
            return true;
    }
    return false;
}

void propose_phrase(Proposer *proposer, Rank rank, const Piece *piece, Phrase phrase, Change change)
{
    const Page *page = proposer->page;
    Text added = {.arena = page->arena};
    PUSH(page->arena, change, phrase_replacing(page, piece, phrase));
    EACH(edit, change)
        text_format(&added, "%s ", edit->text);
    if (!leaves_unused(page, piece, text_string(&added)))
        propose_change(proposer, rank, change);
}

static void add_integer(const Page *page, Pieces *found, Piece *declared, const Piece *user)
{
    if (declared->kind == PIECE_VARIABLE && declared->type.is_integer &&
        declared->end <= user->start)
        PUSH(page->arena, *found, declared);
    for (size_t i = declared->children.count; declared->kind == PIECE_DECLARATION && i-- > 0;)
        add_integer(page, found, declared->children.items[i], user);
}

Pieces integers_in_scope(const Page *page, const Piece *piece)
{
    Pieces found = {0};
    for (const Piece *around = piece->parent; around; around = around->parent)
        for (size_t i = around->children.count; around->kind != PIECE_DECLARATION && i-- > 0;)
            add_integer(page, &found, around->children.items[i], piece);
    return found;
}

const Piece *piece_without_parentheses(const Piece *piece)
{
    while (piece->kind == PIECE_PARENTHESES)
        piece = piece_last_child(piece);
    return piece;
}

const Piece *piece_without_wrapping(const Piece *piece)
{
    while (piece->kind == PIECE_PARENTHESES || piece->kind == PIECE_CAST)
        piece = piece_last_child(piece);
    return piece;
}

bool piece_is_comparison(const Piece *piece)
{
    static const char *const symbols[] = {"<", "<=", ">", ">=", "==", "!="};
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        if (piece_is_operator(piece, symbols[i]))
            return true;
    return false;
}

bool piece_is_assignment(const Piece *piece)
{
    return piece->kind == PIECE_BINARY && string_ends_with(piece->name, "=") &&
           !piece_is_comparison(piece);
}

/* What only sizes or checks memory has no say in which values come out. */
static bool is_housekeeping(const Piece *piece)
{
    static const char *const calls[] = {"malloc", "calloc", "realloc", "gamut_alloc",
                                        "free",   "printf", "fprintf"};
    for (size_t i = 0; piece->kind == PIECE_CALL && i < COUNT_OF(calls); i++)
        if (string_equal(piece->name, calls[i]))
            return true;
    return false;
}

static void visit(Proposer *proposer, Piece *piece)
{
    if (is_housekeeping(piece))
        return;
    if (piece->parent) {
        change_numbers(proposer, piece);
        change_logic(proposer, piece);
        change_draws(proposer, piece);
        change_tables(proposer, piece);
    }
    EACH(child, piece->children)
        visit(proposer, *child);
}

static Piece *first_hole(const Page *page, Pieces roots)
{
    EACH(root, roots) {
        Pieces pieces = piece_all(page->arena, *root);
        EACH(piece, pieces)
            if (page_is_hole(page, *piece))
                return *piece;
    }
    return NULL;
}

Changes c_small_changes(Unit *unit, const Spec *spec, const Clues *clues)
{
    Page page;
    Changes changes = {0};
    if (!page_open(&page, unit, spec))
        return changes;
    Proposer proposer = {.page = &page, .clues = clues};
    Pieces roots = {0};
    PUSH(unit->arena, roots, page.outline.generator);
    EACH(helper, page.outline.helpers)
        PUSH(unit->arena, roots, *helper);
    Piece *hole = first_hole(&page, roots);
    if (hole)
        fill_hole(&proposer, hole);
    else
        EACH(root, roots)
            visit(&proposer, *root);
    for (Rank rank = 0; rank < RANK_COUNT; rank++)
        EACH(change, proposer.ranks[rank])
            PUSH(unit->arena, changes, *change);
    return changes;
}
