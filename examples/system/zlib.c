// Compresses a text and restores it.
//
//     minijit run -lz examples/system/zlib.c
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

int main(void) {
    char text[4096] = "", restored[sizeof text];
    for (int bottles = 99; bottles > 0; bottles--)
        sprintf(text + strlen(text), "%d bottles on the wall\n", bottles);

    uLong size = strlen(text), packed_size = compressBound(size), restored_size = sizeof restored;
    Bytef *packed = malloc(packed_size);
    if (compress(packed, &packed_size, (Bytef *)text, size) != Z_OK ||
        uncompress((Bytef *)restored, &restored_size, packed, packed_size) != Z_OK) {
        fputs("zlib failed\n", stderr);
        return 1;
    }
    printf("%lu bytes, CRC %08lx\n", size, crc32(0, (Bytef *)text, size));
    printf("packed to %s a quarter\n", packed_size < size / 4 ? "under" : "over");
    printf("restored %s\n", restored_size == size && memcmp(text, restored, size) == 0 ? "exactly" : "wrongly");
    free(packed);
}
