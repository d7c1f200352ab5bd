using System.Runtime.CompilerServices;

namespace Subsidence.Assessment.Deciding;

/// <summary>One foundation, fully weighed.</summary>
/// <param name="Central">With the inputs as written.</param>
internal readonly record struct Appraisal(
    Candidate Candidate, Response Central, double Probability, double ExpectedLoss, double ExpectedCost)
{
    public bool PassesDeterministic => Central.Breaches == Breaches.None;

    public bool Passes => PassesDeterministic && Probability.IsWithin(Central.Design.Allowed.Probability);
}

/// <summary>
/// A case as written, and equally likely samples of it. Samples vary only inputs that are independent of subsidence, so each is
/// integrated exactly over the curve, and the results averaged.
/// </summary>
/// <param name="Samples">The central case alone where nothing but subsidence is uncertain.</param>
internal sealed record Ensemble(DesignCase Central, DesignCase[] Samples)
{
    public Ensemble(DesignCase central)
        : this(central, [central])
    {
    }

    /// <summary>A search tries hundreds of sizes, and where this holds each needs one response, not two.</summary>
    private bool IsCentralAlone => Samples.Length == 1 && ReferenceEquals(Samples[0], Central);

    public Ensemble With(Func<DesignCase, DesignCase> change) =>
        IsCentralAlone ? new(change(Central)) : new(change(Central), Array.ConvertAll(Samples, sample => change(sample)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Response Respond(Candidate candidate) => new(Central, Central.Build(candidate));

    public Appraisal Appraise(Candidate candidate, int mostSamples = int.MaxValue)
    {
        int count = Math.Min(mostSamples, Samples.Length);
        double probability = 0, loss = 0, cost = 0;
        foreach (var sample in Samples.AsSpan(0, count))
        {
            var response = new Response(sample, sample.Build(candidate));
            probability += response.Probability;
            loss += response.ExpectedLoss();
            cost += response.InitialCost + response.Foundation.MaintenanceCost;
        }

        return new(candidate, Respond(candidate), probability / count, loss / count, (cost + loss) / count);
    }

    public double ExpectedLoss(Candidate candidate, in Response central, int mostSamples) =>
        IsCentralAlone ? central.ExpectedLoss() : Appraise(candidate, mostSamples).ExpectedLoss;

    /// <summary>Stops as soon as the answer is no.</summary>
    public bool KeepsWithinProbability(Candidate candidate, in Response central)
    {
        if (IsCentralAlone)
        {
            return central.Probability.IsWithin(Central.Allowed.Probability);
        }

        double sum = 0;
        foreach (var sample in Samples)
        {
            sum += new Response(sample, sample.Build(candidate)).Probability;
            if (!(sum / Samples.Length).IsWithin(Central.Allowed.Probability))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>No sample would gain from more stiffness.</summary>
    public bool IsAlwaysRigid(Candidate candidate) =>
        Array.TrueForAll(Samples, sample => Stiffness.Kr(sample.Build(candidate), sample, sample.WidthM) >= Stiffness.RigidKr);

    /// <summary>The probability of each grade, from 0.</summary>
    public double[] GradeProbabilities(Candidate candidate)
    {
        double[] reached = new double[Central.Damage.Highest + 2];
        foreach (var sample in Samples)
        {
            var response = new Response(sample, sample.Build(candidate));
            for (int grade = 0; grade <= Central.Damage.Highest; grade++)
            {
                reached[grade] += response.ChanceOfGrade(grade);
            }
        }

        return [.. reached.Zip(reached.Skip(1), (own, next) => Math.Max(0, own - next) / Samples.Length)];
    }
}
