using System.Collections.Concurrent;

namespace Dro;

/// <summary>How a long run uses the machine. None of it changes a result.</summary>
/// <param name="Threads">The most pieces of work at once. The default is one for each core.</param>
/// <param name="Progress">Told how many pieces are done, and of how many, one call at a time.</param>
/// <param name="Cancellation">Stops the run once the pieces in hand are done.</param>
public sealed record Workers(int? Threads = null, Action<int, int>? Progress = null, CancellationToken Cancellation = default)
{
    /// <summary>The results in the inputs' order. <paramref name="finished"/> sees each as it comes, one at a time, and its error stops the run.</summary>
    internal Fin<Values<TResult>> Map<T, TResult>(Values<T> inputs, Func<T, TResult> work, Func<TResult, Fin<Unit>>? finished = null)
    {
        if (Errors.UnlessBetween("threads", Threads, 1, 1024) is { } invalid)
        {
            return invalid;
        }

        var (results, gate, done) = (new TResult[inputs.Count], new Lock(), 0);
        DroError? failure = null;

        // Pieces are handed out one by one, since their sizes differ widely.
        var queue = Partitioner.Create(Enumerable.Range(0, inputs.Count), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(queue, new ParallelOptions { MaxDegreeOfParallelism = Threads ?? Environment.ProcessorCount }, (index, loop) =>
        {
            if (Cancellation.IsCancellationRequested)
            {
                loop.Stop();
                return;
            }

            results[index] = work(inputs[index]);
            lock (gate)
            {
                if (failure is not null || (finished is not null && finished(results[index]).Failed(out _, out failure)))
                {
                    loop.Stop();
                    return;
                }

                done++;
                Progress?.Invoke(done, inputs.Count);
            }
        });
        return failure ?? (done < inputs.Count ? Errors.Cancelled() : Fin<Values<TResult>>.Succ(results.Freeze()));
    }
}
