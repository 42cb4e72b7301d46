from sage_balanced.all import *
