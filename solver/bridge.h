// The calls that Go makes into libclingo. A function that returns char *
// returns NULL on success, and otherwise a message that the caller frees:
// clingo's own message is thread-local, so it is copied within the same call.

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

typedef struct mp_control mp_control;
typedef uint64_t mp_symbol;

// The operations in the buffer that mp_load reads. Each is followed by an
// argument, a count, and that many literals.
enum { MP_RULE, MP_CHOICE, MP_AT_LEAST, MP_MINIMIZE, MP_EXTERNAL, MP_AVOID };

// clingo's kinds of symbol, and two bits of a solve result.
enum { MP_NUMBER = 1, MP_STRING = 4, MP_FUNCTION = 5, MP_UNSATISFIABLE = 2, MP_INTERRUPTED = 8 };

typedef struct {
    int kind, number;
    bool negative;
    const char *text;
    const mp_symbol *args;
    size_t arity;
} mp_parts;

char *mp_open(const char *file, int version[3]);

char *mp_new(const char *const *args, size_t count, mp_control **control);
void mp_free(mp_control *control);
char *mp_configure(mp_control *control, const char *key, const char *value);
char *mp_add(mp_control *control, const char *text);
char *mp_ground(mp_control *control, const char *part, const mp_symbol *args, size_t count);
void mp_abandon(mp_control *control);
const int32_t *mp_record(mp_control *control, bool recording, size_t *length);
char *mp_lookup(mp_control *control, mp_symbol symbol, int32_t *literal);
char *mp_load(mp_control *control, int32_t *atoms, size_t atom_count, size_t first_new, int32_t *code, size_t length);

char *mp_start(mp_control *control, const int32_t *assumptions, size_t count);
char *mp_next(mp_control *control, bool *found);
char *mp_finish(mp_control *control, bool exhausted, unsigned *result);
void mp_interrupt(mp_control *control);

char *mp_holds(mp_control *control, int32_t literal, bool *holds);
char *mp_shown(mp_control *control, mp_symbol *symbols, size_t *count);
char *mp_costs(mp_control *control, int64_t *costs, size_t *count);

mp_symbol mp_number(int number);
char *mp_string(const char *text, mp_symbol *symbol);
char *mp_function(const char *name, const mp_symbol *args, size_t count, mp_symbol *symbol);
char *mp_split(mp_symbol symbol, mp_parts *parts);
