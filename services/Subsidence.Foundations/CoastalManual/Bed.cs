using Subsidence.Foundations.Soil;
using Subsidence.V1;

namespace Subsidence.Foundations.CoastalManual;

/// <summary>A layer as the coastal manual sees it: clay where it has an undrained strength, and otherwise sand.</summary>
internal sealed class Bed(Stratum stratum, double bottomM)
{
    private const double LeastStressKpa = 0.1;

    public Stratum Stratum => stratum;

    public Layer Layer => stratum.Layer;

    public string Name => stratum.Name;

    public string Path => stratum.Path;

    public double TopM => stratum.TopM;

    /// <summary>As it is described; infinite for bedrock.</summary>
    public double BottomM => bottomM;

    public double MoistWeight => stratum.UnitWeight;

    public double SaturatedWeight => stratum.SaturatedUnitWeight;

    public bool IsClay => Layer.Strength is { HasUndrainedStrengthKpa: true } or { CohesionKpa: > 0, FrictionAngleDeg: 0 };

    /// <summary>Its water leaves slowly as it compresses.</summary>
    public bool Consolidates => Layer is { Aquifer.Length: 0, Incompressible: false, Bedrock: false }
        && (Layer.Compression is not null || Layer.SkeletalStorage is not null || (Layer.Elastic is not null && IsClay));

    public double? BlowCount => Layer.HasSptBlowCount ? Layer.SptBlowCount : null;

    public double FrictionDeg => Layer.Strength?.FrictionAngleDeg ?? 0;

    public double GainKpaPerM => Layer.Strength?.UndrainedStrengthGainKpaPerM ?? 0;

    public bool HasCompressibility =>
        Layer.Incompressible || Layer.Bedrock || Layer.Compression is not null || Layer.SkeletalStorage is not null
            || Layer.Elastic is not null;

    /// <summary>Of clay.</summary>
    public double UndrainedKpa(double depthM) =>
        (Layer.Strength.HasUndrainedStrengthKpa ? Layer.Strength.UndrainedStrengthKpa : Layer.Strength.CohesionKpa)
            + (GainKpaPerM * (depthM - TopM));

    /// <summary>How much stress it takes, on top of this much, before virgin compression starts.</summary>
    public double MarginKpa(double stressKpa) => Layer switch
    {
        { Compression: { HasPreconsolidationStressKpa: true } law } => Math.Max(0, law.PreconsolidationStressKpa - stressKpa),
        { Compression: { HasOverconsolidationRatio: true } law } => (law.OverconsolidationRatio - 1) * stressKpa,
        { Compression: { } law } => law.PreoverburdenKpa,
        _ => Strata.WaterWeight * (Layer.SkeletalStorage?.PreconsolidationMarginM ?? 0),
    };

    /// <summary>The final vertical strain, with no sideways spread, by its own law.</summary>
    /// <param name="marginKpa">In place of its own.</param>
    public double Strain(double stressKpa, double addedKpa, double? marginKpa = null)
    {
        double start = Math.Max(LeastStressKpa, stressKpa), reloaded = Math.Min(addedKpa, marginKpa ?? MarginKpa(stressKpa));
        if (Layer.Incompressible || Layer.Bedrock)
        {
            return 0;
        }

        if (Layer.Compression is { } law)
        {
            double voids = (law.RecompressionIndex * Math.Log10(1 + (reloaded / start)))
                + (law.CompressionIndex * Math.Log10((start + addedKpa) / (start + reloaded)));
            return Math.Min(voids, law.VoidRatio) / (1 + law.VoidRatio);
        }

        if (Layer.SkeletalStorage is { } storage)
        {
            return ((storage.ElasticPerM * reloaded) + (storage.InelasticPerM * (addedKpa - reloaded))) / Strata.WaterWeight;
        }

        double poisson = Layer.Elastic is { HasPoissonRatio: true } ? Layer.Elastic.PoissonRatio : 0.3;
        return Layer.Elastic is null ? 0 : addedKpa * (1 + poisson) * (1 - (2 * poisson)) / ((1 - poisson) * Layer.Elastic.ModulusKpa);
    }
}
