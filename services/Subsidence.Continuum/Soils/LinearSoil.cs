namespace Subsidence.Continuum.Soils;

public sealed class LinearSoil(double modulusKpa, double poissonRatio) : Soil
{
    private readonly Elasticity _elasticity = Elasticity.Of(modulusKpa, poissonRatio);

    internal override bool IsLinear => true;

    internal override SoilState Strained(in SoilState from, in Strain strain) => new(_elasticity.Loaded(from.Stress, strain));

    internal override Stiffness StiffnessAt(in SoilState state) => _elasticity.Stiffness;
}
