using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;

namespace Subsidence.Foundations.Caissons;

/// <summary>A caisson's dimensions and weight.</summary>
internal sealed class CaissonBody(CaissonRequest request)
{
    public bool IsRound => request.HasDiameterM;

    /// <summary>2b, across the load.</summary>
    public double AcrossM => IsRound ? request.DiameterM : request.WidthM;

    /// <summary>2a, along the load.</summary>
    public double AlongM => request.HasLengthM ? request.LengthM : AcrossM;

    public double AreaM2 => (IsRound ? Math.PI / 4 : 1) * AcrossM * AlongM;

    public BasePlan Plan => new(Math.Min(AcrossM, AlongM), Math.Min(AcrossM, AlongM) / Math.Max(AcrossM, AlongM), request.DepthM, IsRound);

    public double WeightKn => request.WeightKnPerM * request.DepthM;

    public double VerticalKn => WeightKn + request.VerticalKn;

    public bool IsPushed => request.HorizontalKn != 0 || request.MomentKnM != 0 || request.SeismicCoefficient * WeightKn > 0;
}
