-- | C's numbers for errors, and the exceptions that they stand for. A name that ends in an underscore drops the result.
module Foreign.C.Error where

import Base.Errno
import Control.Monad (void)
import Foreign.C.Types
import Foreign.Ptr
import GHC.IO.Exception
import System.IO (Handle)

-- | The cause of a failure. One that the system lacks is -1, and equals nothing.
newtype Errno = Errno CInt

instance Eq Errno where
  one@(Errno m) == Errno n = isValidErrno one && m == n

isValidErrno :: Errno -> Bool
isValidErrno (Errno number) = number /= -1

-- | The cause of the last failure of a C function.
getErrno :: IO Errno
getErrno = Errno . fromIntegral <$> readErrno

resetErrno :: IO ()
resetErrno = writeErrno 0

-- | The exception for a cause at a location, with the handle and the file if there are any.
errnoToIOError :: String -> Errno -> Maybe Handle -> Maybe String -> IOError
errnoToIOError location (Errno number) handle =
  IOError handle (kindOfErrno (fromIntegral number)) location (describeErrno (fromIntegral number)) (Just number)

-- | Raises the exception for 'getErrno'.
throwErrno :: String -> IO a
throwErrno location = getErrno >>= \cause -> ioError (errnoToIOError location cause Nothing Nothing)

throwErrnoPath :: String -> FilePath -> IO a
throwErrnoPath location path = getErrno >>= \cause -> ioError (errnoToIOError location cause Nothing (Just path))

-- | 'throwErrno' if the result passes a test. With @Retry@ an interrupted action is run again.
throwErrnoIf, throwErrnoIfRetry :: (a -> Bool) -> String -> IO a -> IO a
throwErrnoIf failed location action = action >>= \result -> if failed result then throwErrno location else pure result
throwErrnoIfRetry failed location action = throwErrnoIfRetryMayBlock failed location action (throwErrno location)

-- | 'throwErrnoIfRetry' that runs the second action, and then tries again, if the first would block.
throwErrnoIfRetryMayBlock :: (a -> Bool) -> String -> IO a -> IO b -> IO a
throwErrnoIfRetryMayBlock failed location action wait = attempt
  where
    attempt = action >>= \result -> if failed result then getErrno >>= recover else pure result
    recover cause
      | cause == eINTR = attempt
      | cause == eAGAIN = wait >> attempt
      | otherwise = throwErrno location

throwErrnoPathIf :: (a -> Bool) -> String -> FilePath -> IO a -> IO a
throwErrnoPathIf failed location path action =
  action >>= \result -> if failed result then throwErrnoPath location path else pure result

throwErrnoIf_, throwErrnoIfRetry_ :: (a -> Bool) -> String -> IO a -> IO ()
throwErrnoIf_ failed location = void . throwErrnoIf failed location
throwErrnoIfRetry_ failed location = void . throwErrnoIfRetry failed location

throwErrnoIfRetryMayBlock_ :: (a -> Bool) -> String -> IO a -> IO b -> IO ()
throwErrnoIfRetryMayBlock_ failed location action = void . throwErrnoIfRetryMayBlock failed location action

throwErrnoPathIf_ :: (a -> Bool) -> String -> FilePath -> IO a -> IO ()
throwErrnoPathIf_ failed location path = void . throwErrnoPathIf failed location path

-- * For a result of -1

throwErrnoIfMinus1, throwErrnoIfMinus1Retry :: (Eq a, Num a) => String -> IO a -> IO a
throwErrnoIfMinus1 = throwErrnoIf (== -1)
throwErrnoIfMinus1Retry = throwErrnoIfRetry (== -1)

throwErrnoIfMinus1_, throwErrnoIfMinus1Retry_ :: (Eq a, Num a) => String -> IO a -> IO ()
throwErrnoIfMinus1_ = throwErrnoIf_ (== -1)
throwErrnoIfMinus1Retry_ = throwErrnoIfRetry_ (== -1)

throwErrnoIfMinus1RetryMayBlock :: (Eq a, Num a) => String -> IO a -> IO b -> IO a
throwErrnoIfMinus1RetryMayBlock = throwErrnoIfRetryMayBlock (== -1)

throwErrnoIfMinus1RetryMayBlock_ :: (Eq a, Num a) => String -> IO a -> IO b -> IO ()
throwErrnoIfMinus1RetryMayBlock_ = throwErrnoIfRetryMayBlock_ (== -1)

throwErrnoPathIfMinus1 :: (Eq a, Num a) => String -> FilePath -> IO a -> IO a
throwErrnoPathIfMinus1 = throwErrnoPathIf (== -1)

throwErrnoPathIfMinus1_ :: (Eq a, Num a) => String -> FilePath -> IO a -> IO ()
throwErrnoPathIfMinus1_ = throwErrnoPathIf_ (== -1)

-- * For a result of 'nullPtr'

throwErrnoIfNull, throwErrnoIfNullRetry :: String -> IO (Ptr a) -> IO (Ptr a)
throwErrnoIfNull = throwErrnoIf (== nullPtr)
throwErrnoIfNullRetry = throwErrnoIfRetry (== nullPtr)

throwErrnoIfNullRetryMayBlock :: String -> IO (Ptr a) -> IO b -> IO (Ptr a)
throwErrnoIfNullRetryMayBlock = throwErrnoIfRetryMayBlock (== nullPtr)

throwErrnoPathIfNull :: String -> FilePath -> IO (Ptr a) -> IO (Ptr a)
throwErrnoPathIfNull = throwErrnoPathIf (== nullPtr)

-- * The causes

eOK, ePERM, eNOENT, eSRCH, eINTR, eIO, eNXIO, e2BIG, eNOEXEC, eBADF, eCHILD, eAGAIN, eWOULDBLOCK, eNOMEM, eACCES,
  eFAULT, eNOTBLK, eBUSY, eEXIST, eXDEV, eNODEV, eNOTDIR, eISDIR, eINVAL, eNFILE, eMFILE, eNOTTY, eTXTBSY, eFBIG,
  eNOSPC, eSPIPE, eROFS, eMLINK, ePIPE, eDOM, eRANGE, eDEADLK, eNAMETOOLONG, eNOLCK, eNOSYS, eNOTEMPTY, eLOOP, eNOMSG,
  eIDRM, eNOSTR, eNODATA, eTIME, eNOSR, eNONET, eREMOTE, eNOLINK, eADV, eSRMNT, eCOMM, ePROTO, eMULTIHOP, eBADMSG,
  eREMCHG, eILSEQ, eUSERS, eNOTSOCK, eDESTADDRREQ, eMSGSIZE, ePROTOTYPE, eNOPROTOOPT, ePROTONOSUPPORT,
  eSOCKTNOSUPPORT, eNOTSUP, eOPNOTSUPP, ePFNOSUPPORT, eAFNOSUPPORT, eADDRINUSE, eADDRNOTAVAIL, eNETDOWN, eNETUNREACH,
  eNETRESET, eCONNABORTED, eCONNRESET, eNOBUFS, eISCONN, eNOTCONN, eSHUTDOWN, eTOOMANYREFS, eTIMEDOUT, eCONNREFUSED,
  eHOSTDOWN, eHOSTUNREACH, eALREADY, eINPROGRESS, eSTALE, eDQUOT, eBADRPC, eDIRTY, eFTYPE, ePROCLIM, ePROCUNAVAIL,
  ePROGMISMATCH, ePROGUNAVAIL, eRPCMISMATCH, eRREMOTE :: Errno
eOK = Errno 0; ePERM = Errno 1; eNOENT = Errno 2; eSRCH = Errno 3; eINTR = Errno 4; eIO = Errno 5; eNXIO = Errno 6
e2BIG = Errno 7; eNOEXEC = Errno 8; eBADF = Errno 9; eCHILD = Errno 10; eAGAIN = Errno 11; eWOULDBLOCK = Errno 11
eNOMEM = Errno 12; eACCES = Errno 13; eFAULT = Errno 14; eNOTBLK = Errno 15; eBUSY = Errno 16; eEXIST = Errno 17
eXDEV = Errno 18; eNODEV = Errno 19; eNOTDIR = Errno 20; eISDIR = Errno 21; eINVAL = Errno 22; eNFILE = Errno 23
eMFILE = Errno 24; eNOTTY = Errno 25; eTXTBSY = Errno 26; eFBIG = Errno 27; eNOSPC = Errno 28; eSPIPE = Errno 29
eROFS = Errno 30; eMLINK = Errno 31; ePIPE = Errno 32; eDOM = Errno 33; eRANGE = Errno 34; eDEADLK = Errno 35
eNAMETOOLONG = Errno 36; eNOLCK = Errno 37; eNOSYS = Errno 38; eNOTEMPTY = Errno 39; eLOOP = Errno 40
eNOMSG = Errno 42; eIDRM = Errno 43; eNOSTR = Errno 60; eNODATA = Errno 61; eTIME = Errno 62; eNOSR = Errno 63
eNONET = Errno 64; eREMOTE = Errno 66; eNOLINK = Errno 67; eADV = Errno 68; eSRMNT = Errno 69; eCOMM = Errno 70
ePROTO = Errno 71; eMULTIHOP = Errno 72; eBADMSG = Errno 74; eREMCHG = Errno 78; eILSEQ = Errno 84; eUSERS = Errno 87
eNOTSOCK = Errno 88; eDESTADDRREQ = Errno 89; eMSGSIZE = Errno 90; ePROTOTYPE = Errno 91; eNOPROTOOPT = Errno 92
ePROTONOSUPPORT = Errno 93; eSOCKTNOSUPPORT = Errno 94; eNOTSUP = Errno 95; eOPNOTSUPP = Errno 95
ePFNOSUPPORT = Errno 96; eAFNOSUPPORT = Errno 97; eADDRINUSE = Errno 98; eADDRNOTAVAIL = Errno 99
eNETDOWN = Errno 100; eNETUNREACH = Errno 101; eNETRESET = Errno 102; eCONNABORTED = Errno 103
eCONNRESET = Errno 104; eNOBUFS = Errno 105; eISCONN = Errno 106; eNOTCONN = Errno 107; eSHUTDOWN = Errno 108
eTOOMANYREFS = Errno 109; eTIMEDOUT = Errno 110; eCONNREFUSED = Errno 111; eHOSTDOWN = Errno 112
eHOSTUNREACH = Errno 113; eALREADY = Errno 114; eINPROGRESS = Errno 115; eSTALE = Errno 116; eDQUOT = Errno 122
eBADRPC = Errno (-1); eDIRTY = Errno (-1); eFTYPE = Errno (-1); ePROCLIM = Errno (-1); ePROCUNAVAIL = Errno (-1)
ePROGMISMATCH = Errno (-1); ePROGUNAVAIL = Errno (-1); eRPCMISMATCH = Errno (-1); eRREMOTE = Errno (-1)
