namespace Subsidence.Assessment.Tests;

/// <summary>
/// A made-up plain whose future is known by Terzaghi's series. Its clay and the fall of its water vary from place to place in
/// ways that a screening sees only through one rough borehole, four piezometers and noisy rates.
/// </summary>
internal sealed class SyntheticPlain
{
    private const double FirstYear = 2000, Today = 2025, LastYear = 2075;

    private readonly Random _random;
    private readonly Func<double, double, double> _thicknessM, _storagePerM, _permeabilityMPerDay, _fallMPerYear;

    public SyntheticPlain(int seed)
    {
        _random = new Random(seed);
        (_thicknessM, _storagePerM) = (Field(30, 0.35), Field(1.5e-3, 0.25));
        (_permeabilityMPerDay, _fallMPerYear) = (Field(3e-5, 0.7), Field(0.7, 0.3));
    }

    /// <summary>Over the building's life, if the water falls at this share of its past pace.</summary>
    public double SubsidenceM(double x, double y, double share) =>
        Ramp(x, y, LastYear - FirstYear) + ((share - 1) * Ramp(x, y, LastYear - Today)) - Ramp(x, y, Today - FirstYear);

    public void Survey(ScreenRequest city, bool hasRates, bool hasColumn)
    {
        // 3 mm a year of noise in each pixel, and 2 mm common to all.
        double bias = 0.002 * _random.Gaussian();
        var rates = Cities.Pixels((x, y) => ((Ramp(x, y, 25) - Ramp(x, y, 21)) / 4) + bias + (0.003 * _random.Gaussian()));
        city.RatesMPerYear = hasRates ? rates : null;
        if (!hasColumn)
        {
            return;
        }

        city.Piezometers.Add(Cities.Grid(2).Select(at => new Piezometer
        {
            X = Cities.East + at.X,
            Y = Cities.North + at.Y,
            WaterDepth = new() { Years = { FirstYear, Today }, ValuesM = { 5, 5 + (25 * _fallMPerYear(at.X, at.Y)) } },
        }));

        // The laboratory is wrong by a quarter in storage, and by a factor of two in permeability.
        const double Middle = Cities.SideM / 2;
        double storage = _storagePerM(Middle, Middle) * Math.Exp(0.25 * _random.Gaussian());
        double permeability = _permeabilityMPerDay(Middle, Middle) * Math.Exp(0.7 * _random.Gaussian());
        var ground = Yaml.Parse<Ground>($$"""
            layers:
            - {name: upper, thickness_m: 300, unit_weight_kn_per_m3: 20, aquifer: main, incompressible: true}
            - name: clay
              thickness_m: {{_thicknessM(Middle, Middle)}}
              unit_weight_kn_per_m3: 18
              vertical_permeability_m_per_day: {{permeability}}
              skeletal_storage: {elastic_per_m: {{storage}}, inelastic_per_m: {{storage}}, preconsolidation_margin_m: 0}
            - {name: lower, thickness_m: 5, unit_weight_kn_per_m3: 20, aquifer: main, incompressible: true}
            """);
        city.Boreholes.Add(new Borehole { X = Cities.East + Middle, Y = Cities.North + Middle, Ground = ground });
    }

    /// <summary>Compaction after so many years of steady fall, of a clay that drains both ways.</summary>
    private double Ramp(double x, double y, double years)
    {
        double thickness = _thicknessM(x, y), storage = _storagePerM(x, y), lag = 0;
        double timeConstant = storage * thickness * thickness / 4 / (365.25 * _permeabilityMPerDay(x, y));
        for (int term = 0; term < 20; term++)
        {
            double root = Math.Pow(Math.PI * (term + 0.5), 2);
            lag += 2 * timeConstant / (root * root) * (1 - Math.Exp(-root * years / timeConstant));
        }

        return storage * thickness * _fallMPerYear(x, y) * (years - lag);
    }

    /// <summary>Lognormal, from waves 4 to 12 km long.</summary>
    private Func<double, double, double> Field(double median, double spread)
    {
        var waves = Enumerable.Range(0, 6).Select(_ => (
            Number: Math.Tau / (4000 + (8000 * _random.NextDouble())),
            Along: Math.SinCos(Math.Tau * _random.NextDouble()),
            Phase: Math.Tau * _random.NextDouble())).ToList();
        return (x, y) => median * Math.Exp(spread / Math.Sqrt(3)
            * waves.Sum(wave => Math.Cos((wave.Number * ((x * wave.Along.Cos) + (y * wave.Along.Sin))) + wave.Phase)));
    }
}
