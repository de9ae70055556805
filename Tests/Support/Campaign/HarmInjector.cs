using System.Diagnostics;
using TestStation.Devices;
using TestStation.Sequencer;

namespace TestStation.Support;

/// <summary>Lets a run's messages through, until the one comes at which the plan's harm is due.</summary>
internal sealed class HarmInjector(TrialStation station, TrialPlan plan, Random random)
{
    private const int NotKnownYet = int.MaxValue;

    private int dueAt = plan.Step.First + plan.Offset;
    private string detail = MessageMap.NameOf(plan.Module);
    private bool hasStruck;

    /// <summary>The process that signals go to.</summary>
    public Process? Target { get; set; }

    public string Detail => hasStruck ? detail : Trial.NotStruck;

    /// <summary>
    /// A bench that is open already needs fewer messages to begin, so the count is taken from the step before.
    /// </summary>
    /// <returns>The listener that the run must be given.</returns>
    public RunListener CountFromPreviousStep()
    {
        if (plan.Step.Previous is not null)
        {
            dueAt = NotKnownYet;
        }

        return new RunListener(Ended: attempt =>
        {
            if (attempt.Step == plan.Step.Previous && dueAt == NotKnownYet)
            {
                dueAt = station.Proxy.Count + 1 + plan.Offset;
            }
        });
    }

    public byte[]? Intercept(BenchMessage message)
    {
        if (message.Number < dueAt)
        {
            return message.Deliver();
        }

        return plan.Harm switch
        {
            Harm.LoseCamera => WithoutInstrument(Roles.Camera, message),
            Harm.LoseSupply => WithoutInstrument(Roles.Supply, message),
            _ when hasStruck => message.Deliver(),
            _ => StrikeOnce(message),
        };
    }

    /// <summary>A lost instrument stays lost to the end of the run.</summary>
    private byte[]? WithoutInstrument(string lostRole, BenchMessage message)
    {
        hasStruck = true;
        if (message.Role == lostRole)
        {
            throw new IOException("gone");
        }

        return message.Deliver();
    }

    private byte[]? StrikeOnce(BenchMessage message)
    {
        // A connection may drop before the instrument has the message, or after.
        var isLostOnTheWay = plan.Harm == Harm.DropConnection && random.Next(2) == 0;
        var reply = isLostOnTheWay ? null : message.Deliver();

        // Only a query has a reply to delay or garble.
        if (reply is null && plan.Harm is Harm.DelayReply or Harm.GarbleReply)
        {
            return null;
        }

        hasStruck = true;
        detail += $", {message.Role} '{message.Line}'";
        if (plan.Harm == Harm.GarbleReply)
        {
            var garbled = GarbledReply.Of(reply!, random);
            detail += $" {garbled.How}";
            return garbled.Bytes;
        }

        HarmBeforeReply();
        return reply;
    }

    private void HarmBeforeReply()
    {
        switch (plan.Harm)
        {
            case Harm.DropConnection:
                throw new IOException("dropped");
            case Harm.DelayReply:
                Thread.Sleep(random.Next(TrialStation.TimeoutMs / 2, 2 * TrialStation.TimeoutMs));
                break;
            case Harm.FillDisk:
                station.Storage.FillDisk();
                break;
            case Harm.LockDatabase:
                station.Storage.LockDatabase();
                break;
            case Harm.Sigint:
                Signal("INT");
                break;
            case Harm.Sigterm:
                Signal("TERM");
                break;
            case Harm.Kill:
                Signal("KILL");
                break;
        }
    }

    /// <summary>The reply is held back until the signal is sent, unless that is meant to come later.</summary>
    private void Signal(string signal)
    {
        var sending = SignalAfterDelayAsync(signal);
        if (plan.SignalDelayMs == 0)
        {
            sending.Wait();
        }
    }

    private async Task SignalAfterDelayAsync(string signal)
    {
        await Task.Delay(plan.SignalDelayMs);
        await Command.SendSignalAsync(Target!, signal);
    }
}
