using Subsidence.Forecasting.Column;
using Subsidence.Forecasting.Residuals;

namespace Subsidence.Forecasting.Calibrating;

/// <summary>Pairs the samples of a forecast with the members of an ensemble, in turn.</summary>
internal sealed class Posterior(IReadOnlyList<Parameter> parameters, List<Member> members, uint seed) : IPosterior
{
    private readonly double[][] _values =
        [.. members.Select(member => parameters.Zip(member.Scores, (parameter, score) => parameter.ValueAt(score)).ToArray())];
    private readonly Draws _draws = new(seed, "model error");

    public int ParameterCount => parameters.Count;

    public double ValueOf(int parameter, int sample) => _values[sample % members.Count][parameter];

    public double ErrorOf(int sample, double datumYear, double year)
    {
        var (mean, deviation) = members[sample % members.Count].Drift.Between(datumYear, year);
        return deviation == 0 ? mean : mean + (deviation * _draws.NormalAt((ulong)sample));
    }
}
