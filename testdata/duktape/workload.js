// About a second of varied work for Duktape: calls, arithmetic, objects and the
// collector, strings, regular expressions, JSON, sorting and exceptions.
// workload.out holds what it prints.

var seed = 20011;

function random(limit) {
    seed = seed * 16807 % 2147483647;
    return seed % limit;
}

function fibonacci(n) {
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

function countPrimes(limit) {
    var composite = new Uint8Array(limit), count = 0;
    for (var i = 2; i < limit; i++) {
        if (composite[i]) continue;
        count++;
        for (var j = i * i; j < limit; j += i) composite[j] = 1;
    }
    return count;
}

function orbit(steps) {
    var body = { x: 1, y: 0, vx: 0, vy: 1.1 };
    for (var i = 0; i < steps; i++) {
        var pull = 0.001 / Math.pow(Math.sqrt(body.x * body.x + body.y * body.y), 3);
        body.vx -= body.x * pull;
        body.vy -= body.y * pull;
        body.x += body.vx * 0.001;
        body.y += body.vy * 0.001;
    }
    return body.x.toFixed(4) + " " + body.y.toFixed(4);
}

function Tree(depth) {
    this.children = depth > 0 ? [new Tree(depth - 1), new Tree(depth - 1)] : [];
}

Tree.prototype.size = function () {
    return this.children.reduce(function (sum, child) { return sum + child.size(); }, 1);
};

function makeText(words) {
    var syllables = ["ka", "lo", "mi", "nu", "pe", "ra", "si", "to"], parts = [];
    for (var i = 0; i < words; i++) {
        var word = "";
        for (var n = 1 + random(4); n > 0; n--) word += syllables[random(syllables.length)];
        parts.push(random(10) === 0 ? word + random(1000) : word);
    }
    return parts.join(" ");
}

function commonestWords(text) {
    var counts = {};
    text.split(" ").forEach(function (word) { counts[word] = (counts[word] || 0) + 1; });
    return Object.keys(counts).sort(function (a, b) {
        return counts[b] - counts[a] || (a < b ? -1 : 1);
    }).slice(0, 4).join(" ");
}

function rewrite(text) {
    var numbered = text.replace(/\b([a-z]+?)(\d+)\b/g, function (all, word, number) {
        return number + word.toUpperCase();
    });
    return numbered.match(/\d+(KA|LO)+\b/g).length;
}

function roundTrips(count) {
    var records = [], length = 0;
    for (var i = 0; i < 200; i++) records.push({ id: i, score: random(10000) / 8, tags: ["t" + random(9), null, i % 2 === 0] });
    for (i = 0; i < count; i++) {
        var text = JSON.stringify(records);
        records = JSON.parse(text);
        length += text.length;
    }
    return length;
}

function catches(count) {
    var caught = 0;
    for (var i = 0; i < count; i++) {
        try {
            if (i % 3 === 0) throw new RangeError("at " + i);
            if (i % 3 === 1) null.field;
        } catch (error) {
            caught += error instanceof RangeError ? 1 : 2;
        } finally {
            caught++;
        }
    }
    return caught;
}

var text = makeText(55000);
print("fibonacci", fibonacci(29));
print("primes", countPrimes(900000));
print("orbit", orbit(220000));
print("tree", new Tree(15).size());
print("words", commonestWords(text));
print("matches", rewrite(text));
print("json", roundTrips(140));
print("exceptions", catches(66000));
