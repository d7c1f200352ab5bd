using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.BuildingCode;
using Subsidence.V1;

namespace Subsidence.Foundations.Loads;

/// <summary>Load cases that act together, and what they put on each column.</summary>
internal sealed class Combination(string name, CombinationUse use, double[] factors, IReadOnlyList<LoadCase> cases)
{
    public string Name => name;

    public CombinationUse Use => use;

    /// <summary>One for each case.</summary>
    public double[] Factors => factors;

    public bool IsSeismic { get; } = cases.Index().Any(entry => entry.Item.Kind == LoadKind.Earthquake && factors[entry.Index] != 0);

    /// <summary>One for each column.</summary>
    public ColumnLoad[] Loads { get; } =
    [
        .. Enumerable.Range(0, cases[0].Loads.Length).Select(column =>
            cases.Index().Aggregate(default(ColumnLoad), (sum, entry) => sum.Plus(entry.Item.Loads[column], factors[entry.Index]))),
    ];

    public double OnDead => factors[LoadCases.Dead];

    public LoadCombination ToMessage() => new()
    {
        Name = name,
        Use = use,
        Factors =
        {
            cases.Zip(factors, (term, factor) => new LoadFactor { LoadCase = term.Name, Factor = factor }).Where(term => term.Factor != 0),
        },
    };
}

/// <summary>The columns of a building, and the combinations that each kind of check takes.</summary>
internal sealed class Loading
{
    private readonly FoundationDesign _design;
    private readonly IReadOnlyList<Reaction> _reactions;
    private readonly bool _hasCodeWind;
    private readonly bool _hasCodeAllowableStress;

    public Loading(IReadOnlyList<Column> columns, IReadOnlyList<Reaction> reactions, FoundationDesign design, Faults faults)
    {
        (_design, _reactions) = (design, reactions);
        Supports = [.. columns.Select(Support.Of)];
        Cases = LoadCases.Read(columns, reactions, faults);
        var own = design.Combinations.Select((combination, index) => Read(combination, index, faults)).ToList();
        bool FromCode(CombinationUse use) => !design.ReplaceCombinations || !own.Exists(combination => combination.Use == use);

        var code = new CodeCombinations(Cases);
        if (FromCode(CombinationUse.Service))
        {
            code.AddService(design.UnfactoredServiceSoilPressure);
        }

        if (FromCode(CombinationUse.Strength))
        {
            _hasCodeWind = code.Has(LoadKind.Wind)
                && !own.Exists(combination => combination.Use == CombinationUse.Strength && Takes(combination, LoadKind.Wind));
            code.AddStrength(_hasCodeWind);
        }

        _hasCodeAllowableStress = !ByFactors && FromCode(CombinationUse.AllowableStress);
        if (_hasCodeAllowableStress)
        {
            code.AddAllowableStress();
        }

        All = [.. code.All, .. own];
        Service = [.. All.Where(combination => combination.Use == CombinationUse.Service)];
        Strength = [.. All.Where(combination => combination.Use == CombinationUse.Strength)];
        Stability = ByFactors ? Strength : [.. All.Where(combination => combination.Use == CombinationUse.AllowableStress)];
        Seismic = [.. Strength.Where(combination => combination.IsSeismic)];
        WithoutVerticalEarthquake =
        [
            .. Stability.Where(combination => combination.OnDead < 1 && Takes(combination, LoadKind.VerticalEarthquake))
                .Select(combination => new Combination(
                    $"{combination.Name} without Fv", combination.Use,
                    [.. Cases.Zip(combination.Factors, (term, factor) => term.Kind == LoadKind.VerticalEarthquake ? 0 : factor)], Cases)),
        ];
    }

    public Support[] Supports { get; }

    public IReadOnlyList<LoadCase> Cases { get; }

    public Combination[] All { get; }

    public Combination[] Service { get; }

    public Combination[] Strength { get; }

    /// <summary>Those of bearing, sliding and overturning.</summary>
    public Combination[] Stability { get; }

    /// <summary>The strength combinations with earthquake.</summary>
    public Combination[] Seismic { get; }

    /// <summary>
    /// The code adds the vertical earthquake to the least dead load, where it helps. These show what happens if it does not.
    /// </summary>
    public Combination[] WithoutVerticalEarthquake { get; }

    public bool ByFactors => _design.Method == DesignMethod.Lrfd;

    public bool HasHorizontalLoad => Cases.Any(term => Array.Exists(term.Loads, load => load.AlongX != 0 || load.AlongY != 0));

    public double DeadOn(Support support) =>
        Cases.Where(term => term.Kind == LoadKind.Dead).Sum(term => term.Loads[support.Index].Vertical);

    public void Findings(Explanation explanation)
    {
        LoadCases.Findings(explanation, Cases, _reactions);
        if (_hasCodeAllowableStress)
        {
            explanation.Note(
                    "unconfirmed_combinations",
                    "The allowable-stress combinations are those of ASCE 7-10, unconfirmed against Topic 6. To use others, give "
                    + "design.combinations with replace_combinations.")
                .Citing("ASCE 7-10 2.4.1");
        }

        if (_hasCodeWind)
        {
            explanation.Note(
                "wind_combinations_assumed", "The guideline prints no strength combinations with wind, so ASCE 7-10's are used.")
                .Citing("ASCE 7-10 2.3.2");
        }

        if (WithoutVerticalEarthquake.Length > 0)
        {
            explanation.Warn(
                    "vertical_earthquake_helps",
                    "The code adds the vertical earthquake downward to 0.9 D, which helps against sliding and overturning. The informative "
                    + "checks repeat those without it.")
                .Citing(Guideline.Clause("appendix 7"));
        }

        foreach (var (index, unused) in Cases.Index()
            .Where(entry => !Array.Exists(All, combination => combination.Factors[entry.Index] != 0)))
        {
            if (Array.Exists(unused.Loads, load => load != default))
            {
                explanation.Warn("load_case_unused", $"No combination takes the load case '{unused.Name}'.").With("case_number", index + 1);
            }
        }

        if (Array.Find(Supports, support => support.Column is { HasSizeXM: false, HasSizeYM: false }) is { } unsized)
        {
            explanation.Note("column_size_assumed", $"Columns with no size, such as '{unsized.Name}', are taken as 0.4 m square.")
                .About(unsized.Path);
        }
    }

    private bool Takes(Combination combination, LoadKind kind) =>
        Cases.Index().Any(entry => entry.Item.Kind == kind && combination.Factors[entry.Index] != 0);

    private Combination Read(LoadCombination combination, int index, Faults faults)
    {
        string path = FieldPath.Element("design.combinations", combination.Name, index);
        if (ByFactors && combination.Use == CombinationUse.AllowableStress)
        {
            faults.Add($"{path}.use", "is allowable_stress, but the method is lrfd. One method's loads cannot take the other's factors.");
        }

        List<string> names = [.. Cases.Select(term => term.Name)];
        double[] factors = new double[Cases.Count];
        foreach (var (order, term) in combination.Factors.Index())
        {
            if (names.IndexOf(term.LoadCase) is >= 0 and var place)
            {
                factors[place] += term.Factor;
            }
            else
            {
                faults.Add(
                    $"{path}.factors[{order}].load_case",
                    $"is '{term.LoadCase}', which no reaction has; {Spelling.Suggest(term.LoadCase, names)}.");
            }
        }

        // Where the dead and live loads go by other names, the foundation's weight and the loads spread on it go with them.
        foreach (int own in (int[])[LoadCases.Dead, LoadCases.Live])
        {
            if (combination.Factors.All(term => term.LoadCase != names[own]) && Array.TrueForAll(Cases[own].Loads, load => load == default))
            {
                factors[own] = factors.Where((_, place) => Cases[place].Kind == Cases[own].Kind).Max();
            }
        }

        return new Combination(combination.Name, combination.Use, factors, Cases);
    }
}
