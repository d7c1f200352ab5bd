namespace Subsidence.Continuum.Soils;

/// <summary>
/// The consolidation column's laws in two dimensions. The soil is isotropic and elastic with its recompression stiffness, and
/// compacts for good, vertically, once its vertical stress passes the greatest that it has had. That is how any soil with a cap
/// flows near its state at rest. It cannot fail in shear.
/// </summary>
public sealed class CompactingSoil : Soil
{
    // A soil that does not rebound at all would have no finite stiffness.
    private const double LeastElasticShare = 0.005;

    // Nor would the logarithmic law at a free surface have any.
    private const double LeastStressKpa = 0.5;

    private readonly double _elastic, _plastic;
    private readonly bool _isLogarithmic;
    private readonly Elasticity _unit;

    private CompactingSoil(double elastic, double virgin, double poissonRatio, bool isLogarithmic)
    {
        _elastic = Math.Max(elastic, LeastElasticShare * virgin);
        _plastic = Math.Max(virgin - _elastic, 1e-9 * virgin);
        _isLogarithmic = isLogarithmic;
        _unit = Elasticity.OfConstrained(1, poissonRatio);
    }

    /// <summary>Strain in proportion to the logarithm of stress: Cr and Cc over 1 + e₀.</summary>
    public static CompactingSoil Logarithmic(double recompressionRatio, double compressionRatio, double poissonRatio) =>
        new(recompressionRatio / Math.Log(10), compressionRatio / Math.Log(10), poissonRatio, true);

    /// <summary>Strain in proportion to stress.</summary>
    public static CompactingSoil Proportional(double elasticPerKpa, double virginPerKpa, double poissonRatio) =>
        new(elasticPerKpa, virginPerKpa, poissonRatio, false);

    internal override SoilState AtRest(Stress stress, double preconsolidationKpa) =>
        new(stress, 0, Math.Max(stress.Y, preconsolidationKpa), preconsolidationKpa > stress.Y * (1 + 1e-9) ? Yielding.None : Yielding.Cap);

    internal override Stiffness StiffnessAt(in SoilState state)
    {
        var elastic = _unit.Times(Secant(state.Stress.Y, 0, _elastic)).Stiffness;
        double lost = state.Yielding == Yielding.Cap ? 1 / (elastic.YY + Secant(state.Preconsolidation, 0, _plastic)) : 0;
        return new(
            elastic.XX - (lost * elastic.XY * elastic.XY), elastic.XY * (1 - (lost * elastic.YY)), elastic.YY * (1 - (lost * elastic.YY)),
            elastic.Shear);
    }

    internal override SoilState Strained(in SoilState from, in Strain strain)
    {
        var compaction = new Compaction(this, from, strain);
        double excess = compaction.After(0), tolerance = 1e-11 * (1 + Math.Abs(from.Preconsolidation));
        if (excess > tolerance)
        {
            Root.Find(ref compaction, excess, Math.Abs(strain.X) + Math.Abs(strain.Y) + 1e-12, tolerance);
        }

        return new(compaction.Stress, 0, compaction.Greatest, excess >= -tolerance ? Yielding.Cap : Yielding.None);
    }

    /// <summary>The constrained modulus over a step of strain, exact for the law.</summary>
    private double Secant(double stress, double strain, double compliance)
    {
        if (!_isLogarithmic)
        {
            return 1 / compliance;
        }

        // Beyond a twentyfold rise in one step the law goes on in a straight line, so that a wild trial cannot overflow.
        double power = Math.Min(strain / compliance, 3);
        return Math.Max(stress, LeastStressKpa) / compliance * (Math.Abs(power) < 1e-6 ? 1 + (power / 2) : (Math.Exp(power) - 1) / power);
    }

    private struct Compaction(CompactingSoil soil, SoilState from, Strain strain) : IExcess
    {
        public Stress Stress { get; private set; }

        public double Greatest { get; private set; }

        public double After(double flow)
        {
            var elastic = strain with { Y = strain.Y - flow };
            Stress = soil._unit.Times(soil.Secant(from.Stress.Y, elastic.X + elastic.Y, soil._elastic)).Loaded(from.Stress, elastic);
            Greatest = from.Preconsolidation + (flow * soil.Secant(from.Preconsolidation, flow, soil._plastic));
            return Stress.Y - Greatest;
        }
    }
}
