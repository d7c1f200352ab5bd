using Subsidence.V1;
using static Subsidence.V1.LoadKind;
using Term = (Subsidence.V1.LoadKind Kind, double Factor);

namespace Subsidence.Foundations.Loads;

/// <summary>The building code's combinations for the cases at hand. One that repeats an earlier one of the same use is left out.</summary>
internal sealed class CodeCombinations(IReadOnlyList<LoadCase> cases)
{
    private const double SoilAdding = 1.6, SoilResisting = 0.9;

    private static readonly (LoadKind Kind, string Symbol)[] OnRoof = [(RoofLive, "Lr"), (Snow, "S"), (Rain, "R")];

    private readonly List<Combination> _made = [];

    public IReadOnlyList<Combination> All => _made;

    public void AddService(bool unfactoredSoil)
    {
        void Srv(string name, params Term[] terms) => Add(name, CombinationUse.Service, Factors([(Dead, 1), .. terms]));

        var (high, low) = unfactoredSoil ? (1, 1) : (SoilAdding, SoilResisting);
        Srv("Srv1", (Fluid, 1), (LoadKind.Soil, high));
        foreach (var (index, roof) in OnRoof.Index())
        {
            Srv($"Srv{2 + index}", [(Fluid, 1), .. AllLive(1), (roof.Kind, 1), (LoadKind.Soil, high)]);
        }

        Term[][] variable = Has(Temperature) ? [[], [.. AllLive(1), (RoofLive, 1)], [.. AllLive(1), (Snow, 1)]] : [];
        foreach (var (index, terms) in variable.Index())
        {
            Srv($"TSrv{(2 * index) + 1}", [.. terms, (LoadKind.Soil, low), (Temperature, 1)]);
            Srv($"TSrv{(2 * index) + 2}", [.. terms, (LoadKind.Soil, high), (Temperature, -1)]);
        }
    }

    /// <param name="withWind">The guideline prints no wind combinations, so those of ASCE 7-10 2.3.2 stand in.</param>
    public void AddStrength(bool withWind)
    {
        void Comb(string name, params Term[] terms) => Add(name, CombinationUse.Strength, Factors(terms));

        void Lateral(LoadKind kind, string group, int first, params Term[] terms) =>
            AddLateral(
                kind, 1, (order, side) => $"{group}{first + order} ({side})", CombinationUse.Strength, terms, SoilAdding, SoilResisting);

        Term soil = (LoadKind.Soil, SoilAdding);
        Term[] reducedLive = [(LightLive, 0.5), (Live, 1)];
        Comb("Comb1", [.. Permanent(1.4), soil]);
        foreach (var (index, roof) in OnRoof.Index())
        {
            Comb($"Comb{2 + index}", [.. Permanent(1.2), .. AllLive(1.6), (roof.Kind, 0.5), soil]);
        }

        foreach (var (index, roof) in OnRoof.Index())
        {
            Comb($"Comb{5 + index}", [.. Permanent(1.2), .. reducedLive, (roof.Kind, 1.6), soil]);
        }

        Lateral(Earthquake, "Ecomb", 1, [.. Permanent(1.2), .. reducedLive, (Snow, 0.2), (VerticalEarthquake, 1)]);
        Lateral(Earthquake, "Ecomb", Math.Max(33, (2 * Count(Earthquake)) + 1), [.. Permanent(0.9), (VerticalEarthquake, 1)]);

        int number = 1;
        foreach (var (live, heat) in Has(Temperature) ? [(0.5, 1.2), (1.6, 1.0)] : Array.Empty<(double, double)>())
        {
            foreach (var (roof, _) in OnRoof[..2])
            {
                Comb(
                    $"Tcomb{number++}", [(Dead, 1.2), .. AllLive(live), (roof, live), (LoadKind.Soil, SoilResisting), (Temperature, heat)]);
                Comb($"Tcomb{number++}", [(Dead, 1.2), .. AllLive(live), (roof, live), soil, (Temperature, -heat)]);
            }
        }

        if (withWind)
        {
            int each = 2 * Count(Wind);
            foreach (var (index, roof) in OnRoof.Index())
            {
                Lateral(Wind, "Wcomb", 1 + (index * each), [.. Permanent(1.2), .. reducedLive, (roof.Kind, 0.5)]);
                AddLateral(
                    Wind, 0.5, (order, side) => $"Wcomb{1 + ((3 + index) * each) + order} ({side})", CombinationUse.Strength,
                    [.. Permanent(1.2), (roof.Kind, 1.6)], SoilAdding, SoilResisting);
            }

            Lateral(Wind, "Wcomb", 1 + (6 * each), (Dead, 0.9));
        }
    }

    /// <summary>ASCE 7-10 2.4.1.</summary>
    public void AddAllowableStress()
    {
        void Gravity(string name, params Term[] terms)
        {
            Add(name, CombinationUse.AllowableStress, Factors([.. Permanent(1), .. terms, (LoadKind.Soil, 1)]));
            Add($"{name}, 0.6H", CombinationUse.AllowableStress, Factors([.. Permanent(1), .. terms, (LoadKind.Soil, 0.6)]));
        }

        void Lateral(string name, LoadKind kind, double factor, params Term[] terms) =>
            AddLateral(kind, factor, (_, side) => $"{name} ({side})", CombinationUse.AllowableStress, terms, 1, 0.6);

        Gravity("D");
        Gravity("D + L", AllLive(1));
        foreach (var (roof, symbol) in OnRoof.Where(roof => Has(roof.Kind)))
        {
            Gravity($"D + {symbol}", (roof, 1));
            Gravity($"D + 0.75L + 0.75{symbol}", [.. AllLive(0.75), (roof, 0.75)]);
        }

        Lateral("D + 0.6W", Wind, 0.6, Permanent(1));
        Lateral("D + 0.7E", Earthquake, 0.7, Permanent(1));
        foreach (var (roof, symbol) in OnRoof.OrderBy(roof => !Has(roof.Kind)))
        {
            Lateral($"D + 0.75L + 0.45W + 0.75{symbol}", Wind, 0.45, [.. Permanent(1), .. AllLive(0.75), (roof, 0.75)]);
        }

        Lateral("D + 0.75L + 0.525E + 0.75S", Earthquake, 0.525, [.. Permanent(1), .. AllLive(0.75), (Snow, 0.75)]);
        Lateral("0.6D + 0.6W", Wind, 0.6, (Dead, 0.6));
        Lateral("0.6D + 0.7E", Earthquake, 0.7, Permanent(0.6));
    }

    public bool Has(LoadKind kind) => Count(kind) > 0;

    private static Term[] Permanent(double factor) => [(Dead, factor), (Fluid, factor)];

    private static Term[] AllLive(double factor) => [(LightLive, factor), (Live, factor)];

    private int Count(LoadKind kind) => cases.Count(loadCase => loadCase.Kind == kind);

    private double[] Factors(Term[] terms) => [.. cases.Select(loadCase => Array.Find(terms, term => term.Kind == loadCase.Kind).Factor)];

    // Each case of the kind acts alone, both ways. Soil pressure takes its high factor on the sides that push the same way and its
    // low one on those that push back; the sides that do neither are tried with each.
    private void AddLateral(
        LoadKind kind, double factor, Func<int, string, string> name, CombinationUse use, Term[] terms, double adding, double resisting)
    {
        int order = 0;
        foreach (var (place, lateral) in cases.Index().Where(entry => entry.Item.Kind == kind))
        {
            foreach (int sign in new[] { 1, -1 })
            {
                string named = name(order++, $"{(sign > 0 ? '+' : '−')}{lateral.Name}");
                foreach (double across in new[] { adding, resisting })
                {
                    double[] factors = Factors(terms);
                    factors[place] = sign * factor;
                    foreach (var (side, soil) in cases.Index().Where(entry => entry.Item.Kind == LoadKind.Soil))
                    {
                        double agreement = sign * Cosine(lateral.Total, soil.Total);
                        factors[side] = Math.Abs(agreement) < 0.1 ? across : agreement > 0 ? adding : resisting;
                    }

                    Add(across == adding ? named : $"{named}, low H across", use, factors);
                }
            }
        }
    }

    private static double Cosine(ColumnLoad first, ColumnLoad second)
    {
        double sizes = double.Hypot(first.AlongX, first.AlongY) * double.Hypot(second.AlongX, second.AlongY);
        return sizes > 0 ? ((first.AlongX * second.AlongX) + (first.AlongY * second.AlongY)) / sizes : 0;
    }

    private void Add(string name, CombinationUse use, double[] factors)
    {
        if (!_made.Exists(made => made.Use == use && made.Factors.AsSpan().SequenceEqual(factors)))
        {
            _made.Add(new Combination(name, use, factors, cases));
        }
    }
}
