namespace Subsidence.Continuum.Soils;

public sealed class LinearSoil(double modulusKpa, double poissonRatio) : Soil
{
    private readonly Elasticity _elasticity = Elasticity.Of(modulusKpa, poissonRatio);

    public override bool IsLinear => true;

    public override SoilState Strained(in SoilState from, in Strain strain) => new(_elasticity.Loaded(from.Stress, strain));

    public override Stiffness StiffnessAt(in SoilState state) => _elasticity.Stiffness;
}
