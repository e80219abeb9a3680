#include "repair/edit.h"

#include <string.h>

#include "base/text.h"

void change_add(Arena *arena, Change *change, Edit edit)
{
    EACH(known, *change)
        if (known->start == edit.start && known->end == edit.end &&
            string_equal(known->text, edit.text))
            return;
    PUSH(arena, *change, edit);
}

static bool comes_before(const Edit *a, const Edit *b)
{
    return a->start != b->start ? a->start < b->start : a->end < b->end;
}

/* Insertions at one place keep their order. */
bool change_apply(Arena *arena, Change change, SourceFile *file)
{
    Change sorted = VECTOR_COPY(arena, change);
    for (size_t i = 1; i < sorted.count; i++)
        for (size_t at = i; at > 0 && comes_before(&sorted.items[at], &sorted.items[at - 1]);
             at--) {
            Edit held = sorted.items[at];
            sorted.items[at] = sorted.items[at - 1];
            sorted.items[at - 1] = held;
        }
    Text text = {.arena = arena};
    size_t copied = 0;
    EACH(edit, sorted) {
        if (edit->start < copied || edit->end < edit->start || edit->end > file->size)
            return false;
        text_add_bytes(&text, file->bytes + copied, edit->start - copied);
        text_add(&text, edit->text);
        copied = edit->end;
    }
    text_add_bytes(&text, file->bytes + copied, file->size - copied);
    file->bytes = text_string(&text);
    file->size = text.size;
    return true;
}

SourceFile file_copy(Arena *arena, SourceFile file)
{
    return (SourceFile){string_copy(arena, file.path), string_slice(arena, file.bytes, file.size),
                        file.size};
}

bool file_equal(SourceFile a, SourceFile b)
{
    return a.size == b.size && memcmp(a.bytes, b.bytes, a.size) == 0;
}

SourceFiles files_copy(Arena *arena, SourceFiles files)
{
    SourceFiles copies = {0};
    EACH(file, files)
        PUSH(arena, copies, file_copy(arena, *file));
    return copies;
}

const SourceFile *files_find(SourceFiles files, const char *path)
{
    EACH(file, files)
        if (string_equal(file->path, path))
            return file;
    return NULL;
}

bool proposals_are_same(Proposal a, Proposal b)
{
    for (size_t i = 0; i < a.change.count && a.change.count == b.change.count; i++) {
        Edit one = a.change.items[i], other = b.change.items[i];
        if (one.start != other.start || one.end != other.end || !string_equal(one.text, other.text))
            return false;
    }
    return a.change.count == b.change.count && string_equal(a.file, b.file);
}
