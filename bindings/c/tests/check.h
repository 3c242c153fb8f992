/* Checks that end the program when they fail, also under NDEBUG. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <nearword.h>

#define CHECK(condition)                                                                  \
    do {                                                                                  \
        if (!(condition)) {                                                               \
            fprintf(stderr, "%s:%d: %s (last error: %s)\n", __FILE__, __LINE__, #condition, \
                    nearword_last_error());                                               \
            exit(1);                                                                      \
        }                                                                                 \
    } while (0)

#define OK(call) CHECK((call) == NEARWORD_OK)
#define TEXT(literal) literal, NEARWORD_TERMINATED
#define BYTES(literal) (const uint8_t *)literal, sizeof literal - 1
#define IS(text, literal) ((text).size == strlen(literal) && strcmp((text).data, literal) == 0)
