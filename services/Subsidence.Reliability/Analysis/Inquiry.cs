using Google.Protobuf;
using Subsidence.Core.Explanations;
using Subsidence.V1;

namespace Subsidence.Reliability.Analysis;

/// <summary>
/// One pass through an analysis. Methods are written as plain sequences that await rounds of work. A round that has been run
/// answers at once from the record; the first that has not is noted and never answers, which ends the pass. The job then runs that
/// round and makes a new pass, so the record of rounds is all the state there is, and any process can go on from it.
/// A method must therefore depend on nothing but the study and those answers.
/// </summary>
internal sealed class Inquiry(Study study, IReadOnlyList<ByteString> record)
{
    private int _rounds;

    public Study Study => study;

    public Explanation Explanation { get; } = new();

    public ReliabilityResult Result { get; } = new();

    /// <summary>What the model settled before its first run.</summary>
    public byte[] ModelPlan { get; set; } = [];

    /// <summary>The round at which this pass stopped.</summary>
    public Work? Awaited { get; private set; }

    /// <param name="effort">The account that the round's runs are added to, besides the result's total.</param>
    public Task<T> RunAsync<T>(Work<T> work, Effort? effort = null)
    {
        if (_rounds == record.Count)
        {
            Awaited = work;
            return new TaskCompletionSource<T>().Task;
        }

        var done = Work.Unpack<Done<T>>(record[_rounds++]);
        effort?.Add(done.Effort);
        Result.Evaluations += done.Effort.Runs;
        return Task.FromResult(done.Value);
    }
}
