// CRC-32, Adler-32, FNV-1a and Base64 of one message.
#include <stdint.h>
#include <stdio.h>

static const unsigned char message[] = "Pack my box with five dozen liquor jugs";

int main(void) {
    const char *alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint32_t crc = ~0u, low = 1, high = 0, pending = 0;
    uint64_t fnv = 0xcbf29ce484222325;
    int bits = 0;
    for (const unsigned char *p = message; *p; p++) {
        crc ^= *p;
        for (int k = 0; k < 8; k++)
            crc = crc >> 1 ^ (0xedb88320 & -(crc & 1));
        low = (low + *p) % 65521;
        high = (high + low) % 65521;
        fnv = (fnv ^ *p) * 0x100000001b3;
        pending = pending << 8 | *p;
        for (bits += 8; bits >= 6; bits -= 6)
            putchar(alphabet[pending >> (bits - 6) & 63]);
    }
    printf("\n%08x %08x %016lx\n", ~crc, high << 16 | low, fnv);
    return 0;
}
