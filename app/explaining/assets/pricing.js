// The pricing rule, and the Competitor's best response by enumeration. Sites are positions.

const MOST_ENUMERATED_CELLS = 1500000n;

class Market {
  // Margins are multiples of q's denominator, so that both shares of a split are whole.
  constructor(data) {
    this.data = data;
    [this.above, this.below] = parse(data.q);
    this.unit = over(parse(data.unit), [this.below, 1n]);
    this.rows = data.clients.map(({ row }) => row.map(([i, m]) => [i, BigInt(m) * this.below]));
  }

  divide(u, v) {
    const leaderShare = (u / this.below) * this.above;
    const competitorShare = v - (v / this.below) * this.above;
    if (u - v > leaderShare) return ["leader", u - v, 0n];
    if (v - u > competitorShare) return ["competitor", 0n, v - u];
    return [u ? "split" : "nobody", leaderShare, competitorShare];
  }

  bestOffers(sites) {
    return this.rows.map((row) => row.find(([i]) => sites.has(i)) ?? [null, 0n]);
  }

  money(amount) {
    return times([amount, 1n], this.unit);
  }

  outcome({ leader, competitor }) {
    const rivals = this.bestOffers(competitor);
    const totals = [0n, 0n];
    const services = this.bestOffers(leader).map((own, j) => {
      const [winner, ...earned] = this.divide(own[1], rivals[j][1]);
      const sales = [own, rivals[j]].map(([site, margin], firm) => {
        if (!earned[firm]) return null;
        totals[firm] += earned[firm];
        const markup = this.money(winner === "split" ? margin : earned[firm]);
        const perUnit = over(markup, parse(this.data.clients[j].demand));
        const price = plus(parse(this.data.sites[site].cost), perUnit);
        return { site, price, revenue: this.money(earned[firm]) };
      });
      return { winner, margins: [own[1], rivals[j][1]].map((m) => this.money(m)), sales };
    });
    return { services, revenues: totals.map((total) => this.money(total)) };
  }

  storedResponse(leader) {
    const matches = (play) =>
      play.leader.length === leader.size && play.leader.every((i) => leader.has(i));
    const stored = this.data.responses.find(matches);
    return stored ? new Set(stored.competitor) : null;
  }

  // null where it would take too long.
  enumerateResponse(leader) {
    const free = [...this.data.sites.keys()].filter((i) => !leader.has(i));
    let work = BigInt(this.rows.length + 1);
    for (let n = 0; n < this.data.r; n++) work = (work * BigInt(free.length - n)) / BigInt(n + 1);
    if (work > MOST_ENUMERATED_CELLS) return null;
    const held = this.bestOffers(leader);
    const sign = this.data.ties === "cooperative" ? 1n : -1n;
    let best = null;
    for (const sites of subsets(free, this.data.r, 0, new Set())) {
      let [own, tie] = [0n, 0n];
      this.bestOffers(sites).forEach(([, v], j) => {
        const [, leaderEarns, competitorEarns] = this.divide(held[j][1], v);
        own += competitorEarns;
        tie += sign * leaderEarns;
      });
      if (!best || own > best.own || (own === best.own && tie > best.tie)) {
        best = { own, tie, sites: new Set(sites) };
      }
    }
    return best.sites;
  }
}

function* subsets(items, size, start, chosen) {
  if (chosen.size === size) return yield chosen;
  for (let n = start; n <= items.length - size + chosen.size; n++) {
    chosen.add(items[n]);
    yield* subsets(items, size, n + 1, chosen);
    chosen.delete(items[n]);
  }
}
