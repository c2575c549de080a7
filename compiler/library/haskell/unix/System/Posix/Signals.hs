-- | Sending and catching signals. Their numbers are those of Linux.
module System.Posix.Signals (module System.Posix.Signals, module System.Posix.Signals.Handlers) where

import Base.Os (named, processSignal)
import Foreign.C.Types (CInt)
import System.Posix.Process (getProcessID)
import System.Posix.Signals.Handlers
import System.Posix.Types

signalProcess :: Signal -> ProcessID -> IO ()
signalProcess signal process = named "signalProcess" (processSignal (fromIntegral process) (fromIntegral signal))

signalProcessGroup :: Signal -> ProcessGroupID -> IO ()
signalProcessGroup signal group =
  named "signalProcessGroup" (processSignal (negate (fromIntegral group)) (fromIntegral signal))

-- | Sends a signal to this process.
raiseSignal :: Signal -> IO ()
raiseSignal signal = named "raiseSignal" (signalProcess signal =<< getProcessID)

-- | Sending it only checks that the process is there.
nullSignal :: Signal
nullSignal = 0

sigHUP, sigINT, sigQUIT, sigILL, sigTRAP, sigABRT, sigBUS, sigFPE, sigKILL, sigUSR1, sigSEGV, sigUSR2, sigPIPE,
  sigALRM, sigTERM, sigCHLD, sigCONT, sigSTOP, sigTSTP, sigTTIN, sigTTOU, sigURG, sigXCPU, sigXFSZ, sigVTALRM,
  sigPROF, sigPOLL, sigSYS :: Signal
sigHUP = 1
sigINT = 2
sigQUIT = 3
sigILL = 4
sigTRAP = 5
sigABRT = 6
sigBUS = 7
sigFPE = 8
sigKILL = 9
sigUSR1 = 10
sigSEGV = 11
sigUSR2 = 12
sigPIPE = 13
sigALRM = 14
sigTERM = 15
sigCHLD = 17
sigCONT = 18
sigSTOP = 19
sigTSTP = 20
sigTTIN = 21
sigTTOU = 22
sigURG = 23
sigXCPU = 24
sigXFSZ = 25
sigVTALRM = 26
sigPROF = 27
sigPOLL = 29
sigSYS = 31

-- | The same by their long names.
lostConnection, keyboardSignal, keyboardTermination, illegalInstruction, breakpointTrap, internalAbort, busError,
  floatingPointException, killProcess, userDefinedSignal1, segmentationViolation, userDefinedSignal2,
  openEndedPipe, realTimeAlarm, softwareTermination, processStatusChanged, continueProcess, softwareStop,
  keyboardStop, backgroundRead, backgroundWrite, urgentDataAvailable, cpuTimeLimitExceeded, fileSizeLimitExceeded,
  virtualTimerExpired, profilingTimerExpired, pollableEvent, badSystemCall :: Signal
lostConnection = sigHUP
keyboardSignal = sigINT
keyboardTermination = sigQUIT
illegalInstruction = sigILL
breakpointTrap = sigTRAP
internalAbort = sigABRT
busError = sigBUS
floatingPointException = sigFPE
killProcess = sigKILL
userDefinedSignal1 = sigUSR1
segmentationViolation = sigSEGV
userDefinedSignal2 = sigUSR2
openEndedPipe = sigPIPE
realTimeAlarm = sigALRM
softwareTermination = sigTERM
processStatusChanged = sigCHLD
continueProcess = sigCONT
softwareStop = sigSTOP
keyboardStop = sigTSTP
backgroundRead = sigTTIN
backgroundWrite = sigTTOU
urgentDataAvailable = sigURG
cpuTimeLimitExceeded = sigXCPU
fileSizeLimitExceeded = sigXFSZ
virtualTimerExpired = sigVTALRM
profilingTimerExpired = sigPROF
pollableEvent = sigPOLL
badSystemCall = sigSYS
