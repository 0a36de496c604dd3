using System.Text;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Commands;

/// <summary>
/// Greets, then answers each request with one reply until its input ends. The first request opens the one service that
/// answers the rest. docs/reference/protocol.md describes the protocol.
/// </summary>
internal sealed class Server(Stream input, Stream output, Extensions extensions)
{
    /// <summary>Rises with any change that a client of the last one could not follow.</summary>
    public const int Protocol = 1;

    // Long enough for a run that is being saved to become whole.
    private static readonly TimeSpan LastWork = TimeSpan.FromSeconds(2);

    private readonly Reply reply = new();
    private IService? service;

    public void Run()
    {
        output.Write(Encoding.ASCII.GetBytes(Invariant($"evolve-serve {Protocol}\n")));
        output.Flush();
        using var clientGone = new CancellationTokenSource();
        CancellationToken cancellation = clientGone.Token;
        var requests = new RequestReader(input);
        Thread? work = null;
        while (requests.Read() is { } request)
        {
            work?.Join();

            // Waiting for the next request is what shows that the client has died, so long work is left to another
            // thread. A step is over too soon to be worth waking one.
            if (request.Call == BatchService.Step)
            {
                Answer(request, cancellation);
            }
            else
            {
                work = new Thread(() => Answer(request, cancellation)) { IsBackground = true };
                work.Start();
            }
        }

        clientGone.Cancel();
        work?.Join(LastWork);
    }

    private void Answer(Request request, CancellationToken cancellation)
    {
        reply.Clear();
        try
        {
            if (service is null)
            {
                service = Open(request);
            }
            else
            {
                service.Answer(request, reply, cancellation);
            }
        }
        catch (Exception error)
        {
            // Even a fault in a program's own additions is the client's to hear of.
            Exception cause = error is AggregateException { InnerException: { } inner } ? inner : error;
            bool isBadInput = cause is InputException or ArgumentException;
            bool isExplained = isBadInput || cause is IOException or UnauthorizedAccessException;
            reply.Clear();
            reply.Add("error", UserText.Printable(cause.Message));
            reply.Add("bad_input", isBadInput);
            reply.Add("trace", isExplained ? null : cause.ToString());
        }

        reply.WriteTo(output);
    }

    private IService Open(Request request) =>
        request.Call switch
        {
            "open_problem" => new ProblemService(Load(request), Threads(request), reply),
            "open_batch" => new BatchService(Load(request), request, Threads(request), reply),
            "open_run" => new RunService(request.Text("path"), extensions, reply),
            _ => throw request.Unknown(),
        };

    private Experiment Load(Request request)
    {
        var experiment = Experiment.Read(
            ExperimentFile.Open(request.Text("experiment"), extensions),
            request.Texts("settings").Select(text => ExperimentFile.ParseAssignment(text, "setting")),
            extensions
        );
        reply.Add("warnings", experiment.Warnings.Concat(experiment.Problem.Warnings).ToArray());
        return experiment;
    }

    private static int Threads(Request request) => request.OptionalWhole("threads") ?? Environment.ProcessorCount;
}

/// <summary>What a client has opened. It lives as long as the process.</summary>
internal interface IService
{
    /// <exception cref="ArgumentException">The request is not one that it can carry out.</exception>
    void Answer(Request request, Reply reply, CancellationToken cancellation);
}
