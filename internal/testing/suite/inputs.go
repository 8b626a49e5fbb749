package main

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// seeded returns a generator that gives the same numbers in every run.
func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// prose returns size bytes of invented words. As in a real language, a few are
// very common, and a word has a favourite to follow it.
func prose(size int) (text []byte) {
	const consonants, vowels = "tnshrdlcmwfgpbvk", "eaoiu"
	random := seeded()
	words := make([][]byte, 20000)
	for i := range words {
		for range 1 + random.IntN(4) {
			words[i] = append(words[i], consonants[random.IntN(len(consonants))], vowels[random.IntN(len(vowels))])
		}
	}
	rank := rand.NewZipf(random, 1.1, 2, uint64(len(words)-1))
	for word := 0; len(text) < size; {
		if random.IntN(3) == 0 {
			word = (word*7 + 1) % len(words)
		} else {
			word = int(rank.Uint64())
		}
		text = append(text, words[word]...)
		if random.IntN(12) == 0 {
			text = append(text, ".\n"...)
		} else {
			text = append(text, ' ')
		}
	}
	return text[:size]
}

// music returns plucked notes over a little noise, as 16-bit stereo samples at 44.1 kHz.
func music(seconds int) (samples []byte) {
	const rate, noteLength = 44100, 44100 / 4
	random := seeded()
	for range seconds * rate / noteLength {
		pitch, balance := 110*math.Exp2(float64(random.IntN(48))/12), random.Float64()
		for i := range noteLength {
			t := float64(i) / rate
			phase := 2 * math.Pi * pitch * t
			level := 20000 * math.Exp(-9*t) * math.Sin(phase+2*math.Sin(2*phase))
			for _, share := range []float64{balance, 1 - balance} {
				samples = binary.LittleEndian.AppendUint16(samples, uint16(int16(level*share+100*random.NormFloat64())))
			}
		}
	}
	return samples
}

// formula returns a random 3-SAT problem in DIMACS form. With 4.5 clauses for
// each variable it seldom has a solution, and that is hard to prove.
func formula(variables int) []byte {
	random := seeded()
	clauses := variables * 9 / 2
	text := fmt.Appendf(nil, "p cnf %d %d\n", variables, clauses)
	for range clauses {
		for _, v := range random.Perm(variables)[:3] {
			text = fmt.Appendf(text, "%d ", (v+1)*(1-2*random.IntN(2)))
		}
		text = append(text, "0\n"...)
	}
	return text
}

// writeSmallFiles writes a program of count files, each with one small function
// after the same ten headers, and returns their paths. The program prints count.
func writeSmallFiles(dir string, count int) (files []string, err error) {
	var includes string
	for _, header := range []string{"math", "pthread", "signal", "stdio", "stdlib", "string", "sys/socket", "sys/stat", "unistd", "wchar"} {
		includes += "#include <" + header + ".h>\n"
	}
	for i := range count {
		code := fmt.Sprintf("int f%d(int);\nint f%d(int x) { return f%[1]d(x + 1); }\n", i+1, i)
		if i == count-1 {
			code = fmt.Sprintf("int f0(int);\nint f%d(int x) { return x + 1; }\n", i) + `int main(void) { printf("%d\n", f0(0)); }` + "\n"
		}
		files = append(files, filepath.Join(dir, fmt.Sprintf("small%d.c", i)))
		if err := os.WriteFile(files[i], []byte(includes+code), 0o666); err != nil {
			return nil, err
		}
	}
	return files, nil
}
